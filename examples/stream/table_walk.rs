//! The generators that walk a map of up to 16 bits.

use anyhow::{Context, Result, ensure};
use chaotic_prng::rand_core::{Rng, SeedableRng};
use chaotic_prng::{BooleanMap, ChiGenerator, FastChiRng, Rule, Walker};

use crate::common::{Table, note, with_bits};
use crate::options::Options;
use crate::sources::{Source, Words};

pub fn generators(options: &Options) -> Result<Vec<Box<dyn Rng>>> {
    ensure!(options.key.is_none(), "only chi64 takes --key");
    ensure!(options.substream.is_empty(), "only exact and chi64 take --substream");
    let table = Table::load(&options.map, options.reading)?;
    let open = |(seed, stream)| with_bits!(table.bits(), N in .. => open::<N>(options, &table, seed, stream));
    let generators = options.seeds_and_streams().map(open).collect::<Result<_>>()?;
    if options.algorithm1 {
        warn_unless_it_mixes(&table, options.rule.unwrap_or(table.rule))?;
    }
    Ok(generators)
}

/// Algorithm 1 runs on any map, since a bad one is worth studying too.
fn warn_unless_it_mixes(table: &Table, rule: Rule) -> Result<()> {
    let graph = with_bits!(table.bits(), N in .. => {
        BooleanMap::<N>::from_images(&table.images)?.iteration_graph(rule)
    });
    if let Err(defect) = graph.check_mixing() {
        note!("warning: this walk never mixes, so its output is not uniform: {defect}");
    }
    Ok(())
}

fn open<const N: usize>(
    options: &Options,
    table: &Table,
    seed: u64,
    stream: u64,
) -> Result<Box<dyn Rng>> {
    let fast = options.map == "fast";
    let kind = options.source.unwrap_or(if fast { Source::Romu } else { Source::Chacha8 });
    let mut source = kind.open(seed, stream)?;
    if options.source_only {
        return Ok(source);
    }
    let map = BooleanMap::<N>::from_images(&table.images)?;
    let rule = options.rule.unwrap_or(table.rule);
    let steps = options.steps.or(table.steps).context("this map needs --steps")?;
    if options.algorithm1 {
        // The walker borrows its map, which is needed until the program ends.
        let mut walker = Walker::with_rule(Box::leak(Box::new(map)), rule, 0)?;
        return Ok(packed::<N>(move || walker.walk(&mut source, steps)));
    }
    let mut rng: Box<dyn Rng> =
        if fast && (kind, rule, Some(steps)) == (Source::Romu, table.rule, table.steps) {
            Box::new(FastChiRng::seed_from_u64(seed).with_stream(stream))
        } else {
            Box::new(ChiGenerator::with_rule(source, &map, rule, steps)?)
        };
    let Some(walker) = options.walker else { return Ok(rng) };
    let offset = usize::from(walker) * N;
    // One round, and padding for a 4-byte read at its end.
    let mut round = vec![0; 32 * N + 3];
    Ok(packed::<N>(move || {
        rng.fill_bytes(&mut round[..32 * N]);
        u32::from_le_bytes(std::array::from_fn(|i| round[offset / 8 + i])) >> (offset % 8)
            & ((1 << N) - 1)
    }))
}

/// Packs N-bit states into bytes, low bits first.
fn packed<const N: usize>(mut next_state: impl FnMut() -> u32 + 'static) -> Box<dyn Rng> {
    let (mut pending, mut count) = (0, 0);
    Box::new(Words(move || {
        while count < 8 {
            pending |= next_state() << count;
            count += N;
        }
        let byte = pending as u8;
        (pending, count) = (pending >> 8, count - 8);
        [byte]
    }))
}
