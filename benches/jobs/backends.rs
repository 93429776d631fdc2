//! Compares the walks on each back end. It also compares them with `Walker`, which is the paper's
//! plain Algorithm 1.

use chaotic_prng::maps::{self, Preset};
use chaotic_prng::{Backend, Chi64Generator, ChiGenerator, ExactChiGenerator, Walker, WideRomu};
use rand::rngs::StdRng;
use rand_chacha::ChaCha8Rng;

use super::Table;
use super::draws::{BYTES, fill_bytes};
use super::seeded::{chi, chi64, exact, fast, main_backends, seeded, sfc};

pub fn byte_fills() -> Table {
    let mut table = Table::new("Filling 16 KiB with bytes, on each back end", &["StdRng"]);
    for backend in Backend::available() {
        let exact_chacha = seeded::<ExactChiGenerator<ChaCha8Rng>>().with_backend(backend);
        let chi64_chacha = seeded::<Chi64Generator<ChaCha8Rng>>().with_backend(backend);
        let chi_sfc = ChiGenerator::new(sfc(backend)).with_backend(backend);
        let romu = seeded::<WideRomu>().with_backend(backend);
        table.add("ExactChiRng", backend, fill_bytes(exact(backend), BYTES));
        table.add("ExactChiGenerator<ChaCha8Rng>", backend, fill_bytes(exact_chacha, BYTES));
        table.add("Chi64Rng", backend, fill_bytes(chi64(backend), BYTES));
        table.add("Chi64Generator<ChaCha8Rng>", backend, fill_bytes(chi64_chacha, BYTES));
        table.add("FastChiRng", backend, fill_bytes(fast(backend), BYTES));
        table.add("ChiRng", backend, fill_bytes(chi(backend), BYTES));
        table.add("ChiGenerator<WideSfc>", backend, fill_bytes(chi_sfc, BYTES));
        table.add("WideSfc", backend, fill_bytes(sfc(backend), BYTES));
        table.add("WideRomu", backend, fill_bytes(romu, BYTES));
        // `StdRng` chooses its own instructions, so it is the same in every column.
        table.add("StdRng", backend, fill_bytes(seeded::<StdRng>(), BYTES));
    }
    table
}

pub fn against_algorithm_1() -> Table {
    let mut table = Table::new("Walking to 1,024 outputs on each built-in map", &["Walker"]);
    add_map(&mut table, "DEFAULT", maps::DEFAULT);
    add_map(&mut table, "B", maps::B);
    add_map(&mut table, "C", maps::C);
    add_map(&mut table, "D", maps::D);
    add_map(&mut table, "E", maps::E);
    table
}

/// Adds a column whose jobs all use the same map, number of steps and source.
fn add_map<const N: usize>(table: &mut Table, column: &str, preset: Preset<N>) {
    const OUTPUTS: usize = 1024;

    for backend in main_backends() {
        let rng = preset.generator(seeded::<ChaCha8Rng>()).with_backend(backend);
        table.add(format!("ChiGenerator, {backend}"), column, fill_bytes(rng, OUTPUTS * N / 8));
    }
    let (map, mut source) = (preset.map(), seeded::<ChaCha8Rng>());
    table.add("Walker", column, move || {
        let mut walker = Walker::new(&map, 0).unwrap();
        (0..OUTPUTS).fold(0, |xor, _| xor ^ walker.walk(&mut source, preset.steps()))
    });
}
