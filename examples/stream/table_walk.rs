//! The generators that walk a map of up to 16 bits.

use anyhow::{Context, Result, ensure};
use chaotic_prng::rand_core::{Rng, SeedableRng};
use chaotic_prng::{BooleanMap, ChiGenerator, FastChiRng, MarkovMatrix, Rule, Walker};

use crate::WALKERS;
use crate::common::{Table, note, with_bits};
use crate::options::{Options, Start};
use crate::sources::{Source, from_words};

/// The generators that the options ask for, when the map is built in or comes from a file.
pub fn generators(options: &Options) -> Result<Vec<Box<dyn Rng>>> {
    ensure!(options.key.is_none(), "only chi64 takes --key");
    ensure!(options.substream.is_empty(), "only exact and chi64 take --substream");
    let table = Table::load(&options.map, options.reading)?;
    let mut generators = Vec::new();
    for start in options.starts() {
        generators.push(with_bits!(table.bits(), N => generator::<N>(options, &table, start)?));
    }
    if options.algorithm1 {
        warn_unless_it_mixes(&table, options.rule.unwrap_or(table.rule))?;
    }
    Ok(generators)
}

/// Warns if the walk never mixes. The paper's Algorithm 1 still runs on such a map, since a bad map
/// is worth studying too.
fn warn_unless_it_mixes(table: &Table, rule: Rule) -> Result<()> {
    let matrix = MarkovMatrix::from_images(&table.images, rule)?;
    if let Err(defect) = matrix.graph().check_mixing() {
        note!("warning: this walk never mixes, so its output is not uniform: {defect}");
    }
    Ok(())
}

/// One generator on a map of N bits.
fn generator<const N: usize>(
    options: &Options,
    table: &Table,
    start: Start,
) -> Result<Box<dyn Rng>> {
    let is_fast_map = options.map == "fast";
    let default_source = if is_fast_map { Source::Romu } else { Source::Chacha8 };
    let source_kind = options.source.unwrap_or(default_source);
    let mut source = source_kind.open(start)?;
    if options.source_only {
        return Ok(source);
    }

    let map = BooleanMap::<N>::from_images(&table.images)?;
    let rule = options.rule.unwrap_or(table.rule);
    let steps = options.steps.or(table.steps).context("this map needs --steps")?;
    if options.algorithm1 {
        // The walker borrows its map, which is needed until the program ends.
        let map = Box::leak(Box::new(map));
        let mut walker = Walker::with_rule(map, rule, 0)?;
        return Ok(packed::<N>(move || walker.walk(&mut source, steps)));
    }

    // `FastChiRng` has its own code for taking steps. So when the options describe that generator,
    // a battery should test it and not an equivalent `ChiGenerator`.
    let has_preset_walk = rule == table.rule && Some(steps) == table.steps;
    let rng: Box<dyn Rng> = if is_fast_map && has_preset_walk && source_kind == Source::Romu {
        Box::new(FastChiRng::seed_from_u64(start.seed).with_stream(start.stream))
    } else {
        Box::new(ChiGenerator::with_rule(source, &map, rule, steps)?)
    };
    Ok(match options.walker {
        Some(walker) => one_walker::<N>(rng, walker),
        None => rng,
    })
}

/// Keeps one walker's N-bit state from each round of `rng`.
fn one_walker<const N: usize>(mut rng: Box<dyn Rng>, walker: u8) -> Box<dyn Rng> {
    let round_bytes = WALKERS * N / 8;
    let first_bit = usize::from(walker) * N;
    let first_byte = first_bit / 8;
    // We read the four bytes from `first_byte` on, and shift the state out of them. For the last
    // walkers those bytes reach beyond the round, so the buffer has three to spare.
    let mut round = vec![0; round_bytes + 3];
    packed::<N>(move || {
        rng.fill_bytes(&mut round[..round_bytes]);
        let mut bytes = [0; 4];
        bytes.copy_from_slice(&round[first_byte..first_byte + 4]);
        let shifted = u32::from_le_bytes(bytes) >> (first_bit % 8);
        shifted % (1 << N)
    })
}

/// Packs N-bit states into bytes, low bits first.
fn packed<const N: usize>(mut next_state: impl FnMut() -> u32 + 'static) -> Box<dyn Rng> {
    // The bits that have been drawn but not yet written, and their number.
    let mut pending = 0;
    let mut pending_bits = 0;
    from_words(move || {
        while pending_bits < 8 {
            pending |= next_state() << pending_bits;
            pending_bits += N;
        }
        let byte = pending as u8;
        pending >>= 8;
        pending_bits -= 8;
        [byte]
    })
}
