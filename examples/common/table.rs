//! Maps by name or from a file, with a width that is known only at run time.

use std::{fs::File, io};

use anyhow::{Context, Result, anyhow};
use chaotic_prng::table::{self, Kind, Reader, TableError};
use chaotic_prng::{BooleanMap, MapError, Radix, Rule, TextError, maps};

use super::arguments::{parse_kind, parse_radix};
use super::{input::read_at_most, with_bits};

pub const MAP_HELP: &str = "A preset (chi, fast, a to e, fastest4 to fastest8), a file with a map \
                            or with a Gray code to remove from the cube, or - for standard input";

// The options that settle what a file leaves in doubt.
#[derive(Clone, Copy, Default, clap::Args)]
pub struct Reading {
    /// map or code, for a table that could be either
    #[arg(long, value_parser = parse_kind)]
    pub kind: Option<Kind>,
    /// 2 or 10, for a table that could be either
    #[arg(long, value_parser = parse_radix)]
    pub radix: Option<Radix>,
    /// Take every number in the table as an entry, whatever shape its rows have
    #[arg(long)]
    pub flat: bool,
}

impl Reading {
    /// The map or code in the file at `path`, or on standard input for `-`.
    pub fn read(self, path: &str) -> Result<table::Table> {
        let reader = Reader::new().flat(self.flat);
        let reader = self.kind.map_or(reader, |kind| reader.kind(kind));
        let reader = self.radix.map_or(reader, |radix| reader.radix(radix));
        let read = |input: &mut dyn io::Read| {
            reader.read(read_at_most(input, table::MAX_BYTES)?).map_err(with_option)
        };
        if path == "-" {
            return read(&mut io::stdin()).context("standard input");
        }
        let mut file = File::open(path)
            .with_context(|| format!("{path} is neither a preset nor a readable file"))?;
        read(&mut file).with_context(|| path.to_owned())
    }
}

/// Adds the option that settles a doubt.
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

/// A map, with the rule and step count that come with it.
pub struct Table {
    pub images: Vec<u32>,
    pub rule: Rule,
    pub steps: Option<u32>,
    /// What the file held, unless this is a preset.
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
                let table = with_bits!(found.bits(), N in 1.. => Self::bare(&found.to_map::<N>()?));
                Self { found: Some(found), ..table }
            }
        })
    }

    pub fn bits(&self) -> usize {
        self.images.len().ilog2() as usize
    }

    fn bare<const N: usize>(map: &BooleanMap<N>) -> Self {
        Self { images: map.images().to_vec(), rule: Rule::Unary, steps: None, found: None }
    }

    fn preset<const N: usize>(preset: maps::Preset<N>) -> Self {
        Self { rule: preset.rule(), steps: Some(preset.steps()), ..Self::bare(&preset.map()) }
    }
}
