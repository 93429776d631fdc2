//! Building codes and computing mixing times and eigenvalues: their speed, and their peak memory.

#![allow(missing_docs, reason = "criterion's macros make undocumented items")]

use std::{hint::black_box, time::Duration};

use chaotic_prng::{BooleanMap, GrayCode, MarkovMatrix, maps, mixing};
use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use nalgebra::DMatrix;

const EPSILON: f64 = 1e-10;

fn balanced(c: &mut Criterion) {
    let mut group = c.benchmark_group("balanced");
    for bits in [16, 20, 24] {
        let peak = allocation_counter::measure(|| drop(GrayCode::balanced(bits))).bytes_max;
        println!(
            "balanced/{bits} peaks at {:.2} bytes for each codeword",
            peak as f64 / f64::from(1 << bits)
        );
        group.throughput(Throughput::Elements(1 << bits));
        group.bench_function(bits.to_string(), |b| b.iter(|| GrayCode::balanced(black_box(bits))));
    }
}

/// The mixing time by dense products.
fn dense_mixing_time(matrix: &DMatrix<f64>) -> u32 {
    let uniform = 1.0 / matrix.nrows() as f64;
    // Transposed, so that the rows to measure are contiguous columns.
    let step = matrix.transpose();
    let (mut power, mut next, mut steps) = (step.clone(), step.clone(), 1);
    while power
        .column_iter()
        .any(|law| law.iter().map(|p| (p - uniform).abs()).sum::<f64>() > 2.0 * EPSILON)
    {
        step.mul_to(&power, &mut next);
        std::mem::swap(&mut power, &mut next);
        steps += 1;
    }
    steps
}

fn against_dense(c: &mut Criterion) {
    let mut group = c.benchmark_group("mixing_time_of_e");
    let matrix = MarkovMatrix::new(&maps::E.map());
    let dense = DMatrix::from_fn(256, 256, |x, y| matrix.entry(x as u32, y as u32).unwrap());
    assert_eq!(mixing::mixing_time(&matrix, EPSILON), Ok(dense_mixing_time(&dense)));
    group.bench_function("sparse", |b| b.iter(|| mixing::mixing_time(black_box(&matrix), EPSILON)));
    group.bench_function("nalgebra", |b| b.iter(|| dense_mixing_time(black_box(&dense))));
}

/// The throughput counts 4ᴺ·N·b, so it is level if the cost grows as that does.
fn at_width<const N: usize>(c: &mut Criterion) {
    let map = BooleanMap::<N>::from_gray_code(&GrayCode::balanced(N).unwrap()).unwrap();
    let run = || mixing::mixing_time(&MarkovMatrix::new(black_box(&map)), 0.01).unwrap();
    let mut steps = 0;
    let peak = allocation_counter::measure(|| steps = run()).bytes_max;
    println!("mixing_time_by_width/{N} peaks at {} KiB", peak >> 10);
    let mut group = c.benchmark_group("mixing_time_by_width");
    group.sampling_mode(SamplingMode::Flat);
    group.throughput(Throughput::Elements((1 << (2 * N)) * N as u64 * u64::from(steps)));
    group.bench_function(N.to_string(), |b| b.iter(run));
}

fn second_eigenvalue(c: &mut Criterion) {
    let map = BooleanMap::<12>::from_gray_code(&GrayCode::balanced(12).unwrap()).unwrap();
    let matrix = MarkovMatrix::new(&map);
    let run = || mixing::second_eigenvalue_modulus(black_box(&matrix)).unwrap();
    c.bench_function("second_eigenvalue/12", |b| b.iter(run));
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2))
        .sample_size(10);
    targets = balanced, against_dense, second_eigenvalue,
        at_width::<8>, at_width::<10>, at_width::<12>
}
criterion_main!(benches);
