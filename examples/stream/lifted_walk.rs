//! The generators that walk the 64-cube.

use anyhow::{Result, ensure};
use chaotic_prng::rand_core::{Rng, SeedableRng};
use chaotic_prng::{Chi64Generator, Chi64Rng, ExactChiGenerator, ExactChiRng};
use chaotic_prng::{GrayCode, Rule, table::Table};

use crate::WALKERS;
use crate::options::{Options, Start};
use crate::sources::{Source, from_words};

/// One of the two walks on the 64-cube.
enum Walk {
    Exact,
    Chi64 { base: GrayCode, steps: u32 },
}

impl Walk {
    /// A generator that takes this walk, with `source` choosing the steps.
    fn driven_by(&self, source: Box<dyn Rng>) -> Result<Box<dyn Rng>> {
        Ok(match self {
            Self::Exact => Box::new(ExactChiGenerator::new(source)),
            Self::Chi64 { base, steps } => {
                Box::new(Chi64Generator::with_code(source, base, *steps)?)
            }
        })
    }

    /// Starts the ready-made generator with the given seed and stream, and forks it. Returns the
    /// fork's stream number `substream`.
    ///
    /// The ready-made generator is always the right one, because `--substream` excludes the options
    /// that would change the walk or its source.
    fn substream(&self, Start { seed, stream }: Start, substream: u64) -> Box<dyn Rng> {
        match self {
            Self::Exact => {
                let mut parent = ExactChiRng::seed_from_u64(seed).with_stream(stream);
                Box::new(parent.fork().with_stream(substream))
            }
            Self::Chi64 { .. } => {
                let mut parent = Chi64Rng::seed_from_u64(seed).with_stream(stream);
                Box::new(parent.fork().with_stream(substream))
            }
        }
    }
}

/// The generators that the options ask for, when the map is `exact`.
pub fn exact(options: &Options) -> Result<Vec<Box<dyn Rng>>> {
    ensure!(options.steps.is_none(), "exact always takes two steps; --steps is for the others");
    ensure!(options.key.is_none(), "exact has one cycle; --key is for chi64");
    generators(options, &Walk::Exact)
}

/// The generators that the options ask for, when the map is `chi64`.
pub fn chi64(options: &Options) -> Result<Vec<Box<dyn Rng>>> {
    let ready_made = Chi64Rng::seed_from_u64(0);
    let steps = options.steps.unwrap_or(ready_made.steps());
    let base = match &options.key {
        Some(path) => base_in(&options.reading.read(path)?)?,
        None => ready_made.base(),
    };
    generators(options, &Walk::Chi64 { base, steps })
}

/// The Gray code to lift. A file gives either the code itself, or a map from which the code's cycle
/// was removed.
fn base_in(table: &Table) -> Result<GrayCode> {
    match table.code() {
        Some(code) => Ok(code.clone()),
        None => Ok(table.to_map::<8>()?.to_gray_code()?),
    }
}

fn generators(options: &Options, walk: &Walk) -> Result<Vec<Box<dyn Rng>>> {
    let name = &options.map;
    ensure!(!options.algorithm1, "Algorithm 1 needs a table, and {name} has none");
    ensure!(
        options.rule.is_none_or(|rule| rule == Rule::Generalized),
        "{name} has only the generalized rule"
    );

    let mut generators = Vec::new();
    for start in options.starts() {
        if options.substream.is_empty() {
            generators.push(generator(options, walk, start)?);
        } else {
            for &substream in &options.substream {
                generators.push(walk.substream(start, substream));
            }
        }
    }
    Ok(generators)
}

/// One generator, or the part of it that `--source-only` or `--walker` selects.
fn generator(options: &Options, walk: &Walk, start: Start) -> Result<Box<dyn Rng>> {
    let source = options.source.unwrap_or(Source::Sfc).open(start)?;
    if options.source_only {
        return Ok(source);
    }
    let rng = walk.driven_by(source)?;
    Ok(match options.walker {
        Some(walker) => one_walker(rng, walker),
        None => rng,
    })
}

/// Keeps one walker's word from each round of `rng`.
fn one_walker(mut rng: Box<dyn Rng>, walker: u8) -> Box<dyn Rng> {
    let mut round = [[0; 8]; WALKERS];
    from_words(move || {
        rng.fill_bytes(round.as_flattened_mut());
        round[usize::from(walker)]
    })
}
