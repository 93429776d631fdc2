//! Loads the walk that one `MAP` argument names. A walk is a map together with a rule.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use chaotic_prng::{GrayCode, MarkovMatrix, Rule, table};

use crate::common::{MAX_BITS, Table, images_without_cycle};
use crate::options::Options;

pub struct Walk {
    /// The argument, as it was given.
    pub name: String,
    pub matrix: MarkovMatrix,
    /// The removed cycle, if the map is the cube with one Hamiltonian cycle removed.
    pub cycle: Option<GrayCode>,
    /// The step count that comes with a *preset*, which is a built-in map. It is `None` for other
    /// maps, and if `--rule` differs from the preset's rule.
    pub preset_steps: Option<u32>,
    /// How the input was understood, if the map came from a file or from standard input.
    pub read_as: Option<table::Table>,
}

impl Walk {
    pub fn load(name: &str, options: &Options) -> Result<Self> {
        let table = load_table(name, options)?;
        let rule = options.rule.unwrap_or(table.rule);
        Ok(Self {
            name: name.to_owned(),
            matrix: MarkovMatrix::from_images(&table.images, rule)?,
            cycle: removed_cycle(&table.images),
            preset_steps: table.steps.filter(|_| rule == table.rule),
            read_as: table.found,
        })
    }

    pub fn rule(&self) -> Rule {
        self.matrix.graph().rule()
    }

    /// The name on one line, with an escape such as `\n` for each character that a terminal would
    /// act on or that XML forbids.
    pub fn printable_name(&self) -> String {
        let mut printable = String::new();
        for character in self.name.chars() {
            if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') {
                printable.extend(character.escape_default());
            } else {
                printable.push(character);
            }
        }
        printable
    }
}

fn load_table(name: &str, options: &Options) -> Result<Table> {
    if let Some(width) = name.strip_prefix("balanced:") {
        let code = GrayCode::balanced(parse_width(width, name)?)?;
        return Ok(Table::from_images(images_without_cycle(&code)?));
    }
    if let Some(width) = name.strip_prefix("cube:") {
        // Negation lets every bit flip in every state.
        let all_bits = (1 << parse_width(width, name)?) - 1;
        return Ok(Table::from_images((0..=all_bits).map(|state| state ^ all_bits).collect()));
    }
    ensure!(
        !matches!(name, "exact" | "chi64") || Path::new(name).exists(),
        "{name} walks the 64-cube, so its table would have 2^64 entries, and its cycle is computed \
         instead. `analyze fast` shows the 8-bit cycle that it lifts, and docs/lifted-code.md has \
         the analysis of its walk"
    );
    Table::load(name, options.reading)
}

fn parse_width(width: &str, name: &str) -> Result<usize> {
    let bits = width.parse().ok().filter(|bits| (1..=MAX_BITS).contains(bits));
    bits.with_context(|| format!("{name}: the width must be a whole number from 1 to {MAX_BITS}"))
}

/// The Hamiltonian cycle whose removal from the cube gives this map, if there is one.
///
/// A state *holds* the bits in which it agrees with its image, since no step can flip them. We
/// start at state 0, and flip the held bit again and again. This gives a code if each state holds
/// exactly one bit, and the flips form one cycle.
fn removed_cycle(images: &[u32]) -> Option<GrayCode> {
    let all_bits = images.len() as u32 - 1;
    let mut transitions = Vec::new();
    let mut state = 0;
    while transitions.len() < images.len() {
        let held_bits = state ^ images[state as usize] ^ all_bits;
        if !held_bits.is_power_of_two() {
            return None;
        }
        transitions.push(held_bits.ilog2() as u8);
        state ^= held_bits;
    }
    GrayCode::from_transitions(&transitions).ok()
}
