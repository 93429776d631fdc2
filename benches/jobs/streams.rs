//! What it costs to start a generator or a stream, and to keep many generators.

use std::hint::black_box;

use chaotic_prng::{Chi64Rng, ChiRng, ExactChiRng, FastChiRng, StreamSource};
use rand::rngs::{SmallRng, StdRng};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Table;
use super::draws::xor_of_words;
use super::seeded::{exact, main_backends, seeded};

pub fn starting() -> Table {
    let mut table = Table::new("Starting and drawing the first word", &[]);
    add_both_starts::<ExactChiRng>(&mut table, "ExactChiRng");
    add_both_starts::<Chi64Rng>(&mut table, "Chi64Rng");
    add_both_starts::<FastChiRng>(&mut table, "FastChiRng");
    add_both_starts::<ChiRng>(&mut table, "ChiRng");
    add_both_starts::<ChaCha8Rng>(&mut table, "ChaCha8Rng");
    add_seeding::<StdRng>(&mut table, "StdRng");
    add_seeding::<SmallRng>(&mut table, "SmallRng");
    for exponent in [20, 63] {
        let mut rng = seeded::<ChiRng>();
        table.add("ChiRng", format!("seek(1 << {exponent})"), move || {
            rng.seek(black_box(1 << exponent)).unwrap();
            rng.next_u64()
        });
    }
    table
}

fn add_seeding<R: Rng + SeedableRng + 'static>(table: &mut Table, row: &str) {
    table.add(row, "seed_from_u64", || R::seed_from_u64(black_box(7)).next_u64());
}

/// Adds one job that seeds a generator, and one that starts a stream of an existing generator.
fn add_both_starts<R: StreamSource + SeedableRng + 'static>(table: &mut Table, row: &str) {
    add_seeding::<R>(table, row);
    let mut rng = seeded::<R>();
    table.add(row, "start_stream", move || {
        rng.start_stream(black_box(1 << 63));
        rng.next_u64()
    });
}

/// Shows how long a stream must be before `ExactChiRng` makes up for its slower start.
pub fn short_streams() -> Table {
    let mut table = Table::new("Starting a stream and drawing this many words", &["ChaCha8Rng"]);
    for words in [16, 64, 128, 192, 256, 320, 384, 512, 1024, 4096] {
        for backend in main_backends() {
            let mut rng = exact(backend);
            table.add(format!("ExactChiRng, {backend}"), words, move || {
                rng.start_stream(black_box(1));
                xor_of_words(&mut rng, words)
            });
        }
        // Each run clones a generator that has drawn nothing. On such a generator, `set_stream`
        // wastes no time on a block of output that is never read.
        let unused = seeded::<ChaCha8Rng>();
        table.add("ChaCha8Rng", words, move || {
            let mut rng = unused.clone();
            rng.set_stream(black_box(1));
            xor_of_words(&mut rng, words)
        });
    }
    table
}

/// Shows what happens when the generators no longer fit in the cache.
pub fn many_generators() -> Table {
    let mut table = Table::new("Drawing from this many generators in rotation", &["StdRng"]);
    for count in [10, 100, 1000, 10_000] {
        for backend in main_backends() {
            let generators = (0..count).map(|task| exact(backend).with_stream(task)).collect();
            table.add(format!("ExactChiRng, {backend}"), count, rotate(generators));
        }
        table.add("StdRng", count, rotate((0..count).map(StdRng::seed_from_u64).collect()));
    }
    table
}

/// The job of drawing a word from each generator, and then the next word from each, and so on.
fn rotate(mut generators: Vec<impl Rng>) -> impl FnMut() -> u64 {
    /// One round of `ExactChiRng`, so that every run of the job does the same work.
    const WORDS_FROM_EACH: usize = 256;

    move || {
        let mut xor = 0;
        for _ in 0..WORDS_FROM_EACH {
            for rng in &mut generators {
                xor ^= rng.next_u64();
            }
        }
        xor
    }
}
