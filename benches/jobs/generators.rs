//! The generators beside their peers.

#[path = "../../examples/ising/lattice.rs"]
mod lattice;
#[path = "../../examples/common/option.rs"]
mod option;

use std::hint::black_box;

use chaotic_prng::maps::{self, Preset};
use chaotic_prng::{
    Backend, Chi64Generator, Chi64Rng, ChiGenerator, ChiRng, ExactChiGenerator, ExactChiRng,
    FastChiRng, Walker, WideRomu, WideSfc,
};
use rand::rngs::{SmallRng, StdRng};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_pcg::Pcg64;

use super::Table;

const BYTES: usize = 16 << 10;
pub const HEADLINES: &str = "Drawing and whole jobs";

pub fn tables() -> [Table; 4] {
    [drawing(), filling(), starting(), against_algorithm_1()]
}

fn fill(mut rng: impl Rng, length: usize) -> impl FnMut() {
    // A store that crosses a cache line is slower, so every generator gets the same alignment.
    let mut space = vec![0; length + 64];
    let start = space.as_ptr().align_offset(64);
    move || rng.fill_bytes(black_box(&mut space[start..][..length]))
}

fn sfc(backend: Backend) -> WideSfc {
    WideSfc::seed_from_u64(7).with_backend(backend)
}

fn exact(backend: Backend) -> ExactChiRng {
    ExactChiRng::new(sfc(backend)).with_backend(backend)
}

fn chi64(backend: Backend) -> Chi64Rng {
    Chi64Rng::new(sfc(backend)).with_backend(backend)
}

fn fast(backend: Backend) -> FastChiRng {
    FastChiRng::seed_from_u64(7).with_backend(backend)
}

fn chi(backend: Backend) -> ChiRng {
    ChiRng::seed_from_u64(7).with_backend(backend)
}

/// The best back end, and AVX2 if that is a lesser one, since it is what most users have.
fn common_backends() -> impl Iterator<Item = Backend> {
    Backend::available().filter(|&backend| backend == Backend::best() || backend.name() == "avx2")
}

fn filling() -> Table {
    let mut table = Table::new("Filling 16 KiB", Some("StdRng"));
    for backend in Backend::available() {
        let exact_chacha = ExactChiGenerator::<ChaCha8Rng>::seed_from_u64(7).with_backend(backend);
        let chi64_chacha = Chi64Generator::<ChaCha8Rng>::seed_from_u64(7).with_backend(backend);
        let chi_sfc = ChiGenerator::new(sfc(backend)).with_backend(backend);
        let romu = WideRomu::seed_from_u64(7).with_backend(backend);
        table.add("ExactChiRng", backend, fill(exact(backend), BYTES));
        table.add("ExactChiGenerator<ChaCha8Rng>", backend, fill(exact_chacha, BYTES));
        table.add("Chi64Rng", backend, fill(chi64(backend), BYTES));
        table.add("Chi64Generator<ChaCha8Rng>", backend, fill(chi64_chacha, BYTES));
        table.add("FastChiRng", backend, fill(fast(backend), BYTES));
        table.add("ChiRng", backend, fill(chi(backend), BYTES));
        table.add("ChiGenerator<WideSfc>", backend, fill(chi_sfc, BYTES));
        table.add("WideSfc", backend, fill(sfc(backend), BYTES));
        table.add("WideRomu", backend, fill(romu, BYTES));
    }
    table.add("StdRng", Backend::best(), fill(StdRng::seed_from_u64(7), BYTES));
    table
}

fn drawing() -> Table {
    fn add<R: Rng + 'static>(table: &mut Table, name: &str, make: impl Fn() -> R) {
        let (mut words, mut paths, mut flips, mut spins) =
            (make(), make(), make(), vec![1; 64 * 64]);
        table.add(name, "16 KiB", fill(make(), BYTES));
        table.add(name, "2 KiB", fill(make(), 2 << 10));
        table
            .add(name, "next_u64", move || (0..BYTES / 8).fold(0, |sum, _| sum ^ words.next_u64()));
        table.add(name, "Option", move || option::Sums::simulate(&mut paths, 10_000));
        table
            .add(name, "Ising", move || lattice::sweep(black_box(&mut spins), 64, 2.5, &mut flips));
    }
    let mut table = Table::new(HEADLINES, Some("StdRng"));
    for backend in common_backends() {
        add(&mut table, &format!("ExactChiRng, {backend}"), || exact(backend));
    }
    let usual = common_backends().last().unwrap_or(Backend::PORTABLE);
    add(&mut table, &format!("Chi64Rng, {usual}"), || chi64(usual));
    add(&mut table, &format!("FastChiRng, {usual}"), || fast(usual));
    add(&mut table, &format!("ChiRng, {usual}"), || chi(usual));
    add(&mut table, "SmallRng", || SmallRng::seed_from_u64(7));
    add(&mut table, "Pcg64", || Pcg64::seed_from_u64(7));
    add(&mut table, "ChaCha8Rng", || ChaCha8Rng::seed_from_u64(7));
    add(&mut table, "StdRng", || StdRng::seed_from_u64(7));
    table
}

fn starting() -> Table {
    let mut table = Table::new("Seeding and jumping", None);
    macro_rules! seed {
        ($($rng:ident)*) => {$(
            table.add("seed_from_u64 and one draw", stringify!($rng), || $rng::seed_from_u64(black_box(7)).next_u64());
        )*};
    }
    macro_rules! split {
        ($($rng:ident)*) => {$(
            let rng = $rng::seed_from_u64(7);
            table.add("clone and with_stream", stringify!($rng), move || rng.clone().with_stream(black_box(1 << 63)));
        )*};
    }
    seed!(ExactChiRng Chi64Rng FastChiRng ChiRng StdRng);
    split!(ExactChiRng Chi64Rng FastChiRng ChiRng);
    for exponent in [20, 63] {
        let mut rng = ChiRng::seed_from_u64(7);
        table.add(format!("seek to byte 2^{exponent}"), "ChiRng", move || {
            rng.seek(black_box(1 << exponent)).unwrap()
        });
    }
    table
}

/// Each job gives 1024 outputs, with the same map, step count and source.
fn against_algorithm_1() -> Table {
    fn add<const N: usize>(table: &mut Table, name: &str, preset: Preset<N>) {
        let (map, mut source) = (preset.map(), ChaCha8Rng::seed_from_u64(7));
        for backend in common_backends() {
            table.add(
                backend,
                name,
                fill(preset.generator(source.clone()).with_backend(backend), 128 * N),
            );
        }
        table.add("Walker", name, move || {
            let mut walker = Walker::new(&map, 0).unwrap();
            (0..1024).fold(0, |sum, _| sum ^ walker.walk(&mut source, preset.steps()))
        });
    }
    let mut table = Table::new("Against Algorithm 1 as printed", Some("Walker"));
    add(&mut table, "DEFAULT", maps::DEFAULT);
    add(&mut table, "B", maps::B);
    add(&mut table, "C", maps::C);
    add(&mut table, "D", maps::D);
    add(&mut table, "E", maps::E);
    table
}
