//! The generators beside their peers. `docs/performance.md` has the ratios that matter.

#![allow(missing_docs, reason = "criterion's macros make undocumented items")]

#[path = "../examples/ising/lattice.rs"]
mod lattice;
#[path = "../examples/common/option.rs"]
mod option;

use std::{hint::black_box, time::Duration};

use chaotic_prng::maps::{self, Preset};
use chaotic_prng::{
    Backend, Chi64Generator, Chi64Rng, ChiGenerator, ChiRng, FastChiRng, Walker, WideRomu, WideSfc,
};
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, Throughput, criterion_group, criterion_main};
use rand::rngs::{SmallRng, StdRng};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_pcg::Pcg64;

const BYTES: usize = 16 << 10;

type Group<'a> = BenchmarkGroup<'a, WallTime>;

/// Calls `$bench(group, name, generator)` for the presets and their peers.
macro_rules! each_generator {
    ($bench:ident, $group:expr) => {
        each_generator!($bench, $group, StdRng Chi64Rng FastChiRng ChaCha8Rng ChiRng SmallRng Pcg64)
    };
    ($bench:ident, $group:expr, $($rng:ident)*) => {
        $($bench($group, stringify!($rng), $rng::seed_from_u64(7));)*
    };
}

fn fill(group: &mut Group<'_>, name: &str, mut rng: impl Rng) {
    // A store that crosses a cache line is slower, so every generator gets the same alignment.
    let mut space = vec![0; BYTES + 64];
    let start = space.as_ptr().align_offset(64);
    let bytes = &mut space[start..][..BYTES];
    group.throughput(Throughput::Bytes(BYTES as u64));
    group.bench_function(name, |b| b.iter(|| rng.fill_bytes(black_box(&mut *bytes))));
}

fn words(group: &mut Group<'_>, name: &str, mut rng: impl Rng) {
    group.throughput(Throughput::Bytes(BYTES as u64));
    group
        .bench_function(name, |b| b.iter(|| (0..BYTES / 8).fold(0, |sum, _| sum ^ rng.next_u64())));
}

fn seed<R: Rng + SeedableRng>(group: &mut Group<'_>, name: &str, _: R) {
    group.bench_function(name, |b| b.iter(|| R::seed_from_u64(black_box(7)).next_u64()));
}

fn price(group: &mut Group<'_>, name: &str, mut rng: impl Rng) {
    group.bench_function(name, |b| b.iter(|| option::Sums::simulate(&mut rng, 10_000)));
}

fn sweep(group: &mut Group<'_>, name: &str, mut rng: impl Rng) {
    let mut spins = vec![1; 64 * 64];
    group.bench_function(name, |b| {
        b.iter(|| lattice::sweep(black_box(&mut spins), 64, 2.5, &mut rng))
    });
}

fn fill_bytes(c: &mut Criterion) {
    let group = &mut c.benchmark_group("fill_bytes");
    each_generator!(fill, group);
    fill(group, "Chi64Generator-ChaCha8", Chi64Generator::<ChaCha8Rng>::seed_from_u64(7));
    for backend in Backend::available() {
        let name = |name| format!("{name}-{backend}");
        let sfc = WideSfc::seed_from_u64(7).with_backend(backend);
        fill(group, &name("WideSfc"), sfc.clone());
        fill(group, &name("WideRomu"), WideRomu::seed_from_u64(7).with_backend(backend));
        fill(group, &name("ChiGenerator-WideSfc"), ChiGenerator::new(sfc).with_backend(backend));
        if backend != Backend::best() {
            fill(group, &name("Chi64Rng"), chi64(backend));
            fill(group, &name("FastChiRng"), FastChiRng::seed_from_u64(7).with_backend(backend));
            fill(group, &name("ChiRng"), ChiRng::seed_from_u64(7).with_backend(backend));
        }
    }
}

/// `Chi64Rng` with its source on the same back end.
fn chi64(backend: Backend) -> Chi64Rng {
    Chi64Generator::new(WideSfc::seed_from_u64(7).with_backend(backend)).with_backend(backend)
}

/// AVX2, if this CPU has something better. It is what most users have.
fn forced_avx2() -> Option<Backend> {
    Backend::available().skip(1).find(|backend| backend.name() == "avx2")
}

fn jobs(c: &mut Criterion) {
    macro_rules! job {
        ($name:literal, $bench:ident) => {{
            let group = &mut c.benchmark_group($name);
            each_generator!($bench, group);
            if let Some(backend) = forced_avx2() {
                $bench(group, "Chi64Rng-avx2", chi64(backend));
            }
        }};
    }
    job!("next_u64", words);
    job!("option", price);
    job!("ising", sweep);
    each_generator!(seed, &mut c.benchmark_group("seed_and_draw"));
}

/// One map, step count and source, as a generator and as Algorithm 1.
fn preset<const N: usize>(c: &mut Criterion, name: &str, preset: Preset<N>) {
    let mut group = c.benchmark_group(name);
    let (map, mut source) = (preset.map(), ChaCha8Rng::seed_from_u64(7));
    fill(&mut group, "generator", preset.generator(source.clone()));
    if let Some(backend) = forced_avx2() {
        fill(&mut group, "generator-avx2", preset.generator(source.clone()).with_backend(backend));
    }
    let mut walker = Walker::new(&map, 0).unwrap();
    group.throughput(Throughput::Bytes(32 * N as u64));
    group.bench_function("algorithm_1", |b| {
        b.iter(|| (0..256).fold(0, |sum, _| sum ^ walker.walk(&mut source, preset.steps())));
    });
}

fn presets(c: &mut Criterion) {
    preset(c, "default", maps::DEFAULT);
    preset(c, "b", maps::B);
    preset(c, "c", maps::C);
    preset(c, "d", maps::D);
    preset(c, "e", maps::E);
}

fn jumps(c: &mut Criterion) {
    let mut group = c.benchmark_group("jump");
    let (mut chi, fast) = (ChiRng::seed_from_u64(7), FastChiRng::seed_from_u64(7));
    let wide = Chi64Rng::seed_from_u64(7);
    group.bench_function("Chi64Rng-stream", |b| b.iter(|| wide.clone().with_stream(black_box(3))));
    for exponent in [20, 63] {
        let far = 1_u64 << exponent;
        group.bench_function(format!("seek-2^{exponent}"), |b| {
            b.iter(|| chi.seek(black_box(far).into()))
        });
        group.bench_function(format!("ChiRng-stream-2^{exponent}"), |b| {
            b.iter(|| chi.clone().with_stream(black_box(far)));
        });
        group.bench_function(format!("FastChiRng-stream-2^{exponent}"), |b| {
            b.iter(|| fast.clone().with_stream(black_box(far)));
        });
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .nresamples(10_000);
    targets = fill_bytes, jobs, presets, jumps
}
criterion_main!(benches);
