//! Maps by name or from a file, with a width that is known only at run time.

use std::{fs::File, io};

use anyhow::{Context, Result, anyhow, ensure};
use chaotic_prng::table::{self, Kind, Reader, TableError};
use chaotic_prng::{BooleanMap, GrayCode, MapError, Radix, Rule, TextError, maps};

use super::arguments::{parse_kind, parse_radix};
use super::input::read_at_most;

/// The widest map that the library takes.
pub const MAX_BITS: usize = 16;

pub const MAP_HELP: &str = "The name of a built-in map (chi, fast, a to e, fastest4 to fastest8), \
                            a file with a map or with a Gray code to remove from the cube, or - \
                            for standard input";

// The options that settle what a file leaves in doubt.
#[derive(Clone, Copy, Default, clap::Args)]
pub struct Reading {
    /// Whether a file holds a map or a code, if it could be either: map or code
    #[arg(long, value_parser = parse_kind)]
    pub kind: Option<Kind>,
    /// The base of the numbers in a file, if they could be binary or decimal: 2 or 10
    #[arg(long, value_parser = parse_radix)]
    pub radix: Option<Radix>,
    /// Read all numbers in a file as one list, whatever shape its rows have
    #[arg(long)]
    pub flat: bool,
}

impl Reading {
    /// The map or code in the file at `path`, or on standard input for `-`.
    pub fn read(self, path: &str) -> Result<table::Table> {
        if path == "-" {
            return self.read_from(io::stdin()).context("standard input");
        }
        let file = File::open(path)
            .with_context(|| format!("{path} is neither a built-in map nor a readable file"))?;
        self.read_from(file).with_context(|| path.to_owned())
    }

    fn read_from(self, input: impl io::Read) -> Result<table::Table> {
        let mut reader = Reader::new().flat(self.flat);
        if let Some(kind) = self.kind {
            reader = reader.kind(kind);
        }
        if let Some(radix) = self.radix {
            reader = reader.radix(radix);
        }
        reader.read(read_at_most(input, table::MAX_BYTES)?).map_err(with_option)
    }
}

/// If a table can be read in two ways, adds to the error the option that chooses one.
fn with_option(error: TableError) -> anyhow::Error {
    let option = match error {
        TableError::AmbiguousKind => "--kind map or --kind code",
        TableError::FaultyCode { .. } => "--kind map",
        TableError::Map(MapError::AmbiguousRadix { .. }) => "--radix 2 or --radix 10",
        TableError::Text(
            TextError::AmbiguousShape { .. }
            | TextError::AmbiguousWidth { .. }
            | TextError::UnorderedIndex,
        ) => "--flat reads it as one list",
        _ => return error.into(),
    };
    anyhow!("{error} ({option})")
}

/// A map. A preset comes with its own rule and step count, and any other map with the unary rule.
pub struct Table {
    pub images: Vec<u32>,
    pub rule: Rule,
    pub steps: Option<u32>,
    /// What was read, if the map came from a file or from standard input.
    pub found: Option<table::Table>,
}

impl Table {
    pub fn load(name: &str, reading: Reading) -> Result<Self> {
        Ok(match name {
            "chi" => Self::preset(maps::DEFAULT),
            "fast" => Self::preset(maps::FAST),
            "a" => Self::preset(maps::A),
            "b" => Self::preset(maps::B),
            "c" => Self::preset(maps::C),
            "d" => Self::preset(maps::D),
            "e" => Self::preset(maps::E),
            "fastest4" => Self::bare(&maps::fastest::<4>()),
            "fastest5" => Self::bare(&maps::fastest::<5>()),
            "fastest6" => Self::bare(&maps::fastest::<6>()),
            "fastest7" => Self::bare(&maps::fastest::<7>()),
            "fastest8" => Self::bare(&maps::fastest::<8>()),
            path => {
                let found = reading.read(path)?;
                let images = match found.code() {
                    Some(code) => images_without_cycle(code)?,
                    None => found.images().context("the table is neither map nor code")?.to_vec(),
                };
                Self { found: Some(found), ..Self::from_images(images) }
            }
        })
    }

    pub fn from_images(images: Vec<u32>) -> Self {
        Self { images, rule: Rule::Unary, steps: None, found: None }
    }

    pub fn bits(&self) -> usize {
        self.images.len().ilog2() as usize
    }

    fn bare<const N: usize>(map: &BooleanMap<N>) -> Self {
        Self::from_images(map.images().to_vec())
    }

    fn preset<const N: usize>(preset: maps::Preset<N>) -> Self {
        Self { rule: preset.rule(), steps: Some(preset.steps()), ..Self::bare(&preset.map()) }
    }
}

/// The images of `BooleanMap::from_gray_code`, at a width that is known only at run time.
pub fn images_without_cycle(code: &GrayCode) -> Result<Vec<u32>> {
    ensure!(code.bits() <= MAX_BITS, MapError::CodeTooWide { bits: code.bits() });
    // The image of a codeword is the complement of the next one.
    let codewords: Vec<u32> = code.codewords().collect();
    let all_bits = codewords.len() as u32 - 1;
    let mut images = vec![0; codewords.len()];
    for (index, &word) in codewords.iter().enumerate() {
        images[word as usize] = codewords[(index + 1) % codewords.len()] ^ all_bits;
    }
    Ok(images)
}
