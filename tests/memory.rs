//! Memory limits. Counting allocations replaces the allocator, so these have a program of their
//! own.

use std::{hint::black_box, thread};

use allocation_counter::measure;
use chaotic_prng::*;
use rand::{Rng, SeedableRng};

fn draw(rng: &mut impl Rng) {
    assert_ne!(rng.next_u64(), rng.next_u64());
    rng.fill_bytes(black_box(&mut [0; 300]));
}

// Unoptimized, ChaCha alone takes 40 KiB of stack, so each preset gets a small frame of its own.
fn use_chi(backend: Backend) {
    let mut rng = ChiRng::seed_from_u64(7).with_backend(backend).with_stream(3);
    rng.seek(1 << 40).unwrap();
    draw(&mut rng);
}

fn use_fast(backend: Backend) {
    draw(&mut FastChiRng::seed_from_u64(7).with_backend(backend));
}

fn use_chi64(backend: Backend) {
    draw(&mut Chi64Rng::seed_from_u64(7).with_backend(backend).with_stream(3));
}

fn use_chi64_with_its_source(backend: Backend) {
    draw(&mut Chi64Rng::new(WideSfc::seed_from_u64(7).with_backend(backend)).with_backend(backend));
}

fn use_every_preset() {
    for backend in Backend::available() {
        use_chi(backend);
        use_fast(backend);
        use_chi64(backend);
        use_chi64_with_its_source(backend);
    }
}

#[test]
fn presets_are_small_and_allocate_nothing() {
    assert!(size_of::<ChiRng>() <= 2048);
    assert!(size_of::<Chi64Rng>() <= 3584);
    assert_eq!(measure(use_every_preset).count_total, 0);
}

/// `.ci/package` runs this one and the one above without optimization too.
#[test]
fn presets_work_on_a_64_kib_stack() {
    let small = thread::Builder::new().stack_size(64 << 10);
    assert!(small.spawn(use_every_preset).unwrap().join().is_ok());
}

/// Python, like many C hosts, places a value at any multiple of 16.
#[test]
fn no_public_type_needs_an_alignment_above_16() {
    macro_rules! check {
        ($($type:ty),*) => {$(assert!(align_of::<$type>() <= 16, stringify!($type));)*};
    }
    check!(ChiRng, FastChiRng, Chi64Rng, WideRomu, WideSfc, Backend);
    check!(ChiGenerator<WideSfc, 2>, ChiGenerator<WideRomu, 16>, Chi64Generator<WideRomu>);
    check!(GrayCode, LiftedCode, BooleanMap<8>, Walker<'_, 8>, IterationGraph, MarkovMatrix);
    check!(maps::Preset<8>, mixing::Certificate, mixing::Distance, search::Annealing);
}

#[test]
fn balanced_codes_peak_below_two_bytes_a_codeword() {
    for bits in [16, 19, 20] {
        let peak = measure(|| drop(black_box(GrayCode::balanced(bits)))).bytes_max;
        assert!((1 << bits..2 << bits).contains(&peak), "{peak} bytes for {bits} bits");
    }
}

#[test]
fn every_row_of_twelve_bits_takes_under_4_mib() {
    let map = BooleanMap::<12>::from_gray_code(&GrayCode::balanced(12).unwrap()).unwrap();
    let run = || assert!(mixing::mixing_time(&MarkovMatrix::new(&map), 0.9).unwrap() > 1);
    assert!(measure(run).bytes_max < 4 << 20);
}

/// Each text has as many tokens, labels or rows as its size allows, just above a power of two.
#[test]
fn reading_a_table_takes_at_most_64_times_its_size() {
    for piece in [&b"a\x85"[..], b"[", b"a\n", b"0\n", b"0 1\n", b"0:", b"0,0;", b"x=0,f=1\n"] {
        let bytes = [b"#\xe9\n", &piece.repeat((1 << 15) / piece.len() + 2)[..]].concat();
        let peak = measure(|| drop(black_box(table::Table::read(&bytes)))).bytes_max as usize;
        assert!(peak <= 64 * bytes.len(), "{peak} bytes for {}", piece.escape_ascii());
    }
}
