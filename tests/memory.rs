//! Memory limits. Counting allocations replaces the allocator, so these have a program of their
//! own. `.ci/package` runs those that begin with `ready_made_` without optimization too.

use std::{cell::RefCell, hint::black_box, thread};

use allocation_counter::measure;
use chaotic_prng::*;
use rand::{Rng, SeedableRng};
use rayon::prelude::*;

fn draw(rng: &mut impl Rng) {
    assert_ne!(rng.next_u64(), rng.next_u64());
    rng.fill_bytes(black_box(&mut [0; 300]));
}

// Unoptimized, ChaCha alone takes 40 KiB of stack, so each generator gets a small frame of its own.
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

fn fill_floats(rng: &mut ExactChiRng) {
    rng.fill_uniform(black_box(&mut [0.0; 301]));
    rng.fill_normal(black_box(&mut [0.0; 301]));
}

fn use_exact(backend: Backend) {
    let source = WideSfc::seed_from_u64(7).with_backend(backend);
    let mut rng = ExactChiRng::new(source).with_backend(backend).with_stream(3).fork();
    draw(&mut rng);
    fill_floats(&mut rng);
}

fn use_unboxed_generators() {
    for backend in Backend::available() {
        use_chi(backend);
        use_fast(backend);
        use_chi64(backend);
        use_chi64_with_its_source(backend);
    }
}

#[test]
fn ready_made_generators_without_a_box_are_small_and_allocate_nothing() {
    assert!(size_of::<ChiRng>() <= 2048);
    assert!(size_of::<Chi64Rng>() <= 3584);
    assert_eq!(measure(use_unboxed_generators).count_total, 0);
}

#[test]
fn ready_made_exact_generator_allocates_only_its_box() {
    assert!(size_of::<ExactChiRng>() <= size_of::<rand::rngs::StdRng>());
    for backend in Backend::available() {
        let mut made = None;
        let making = measure(|| made = Some(ExactChiRng::seed_from_u64(7)));
        assert!(making.count_total == 1 && making.bytes_total < 10 << 10, "{making:?}");
        let mut rng = made.unwrap().with_backend(backend);
        let using = measure(|| {
            draw(&mut rng);
            fill_floats(&mut rng);
            draw(&mut rng.with_stream(3));
        });
        assert_eq!(using.count_total, 0);
    }
}

#[test]
fn ready_made_generators_work_on_a_64_kib_stack() {
    for work in [use_unboxed_generators, || Backend::available().for_each(use_exact)] {
        let small = thread::Builder::new().stack_size(64 << 10);
        assert!(small.spawn(work).unwrap().join().is_ok());
    }
}

#[test]
fn ready_made_exact_generator_goes_wherever_std_rng_does() {
    thread_local!(static OWN: RefCell<ExactChiRng> = RefCell::new(ExactChiRng::seed_from_u64(7)));
    let small = thread::Builder::new().stack_size(64 << 10);
    assert!(small.spawn(|| OWN.with_borrow_mut(draw)).unwrap().join().is_ok());

    let root = ExactChiRng::seed_from_u64(7);
    let made = |task| root.clone().with_stream(task);
    let with_word = |mut rng: ExactChiRng| (rng.next_u64(), rng);
    let expected = (0..2000).map(made).map(with_word).max_by_key(|item| item.0);
    rayon::ThreadPoolBuilder::new().num_threads(16).build().unwrap().install(|| {
        let items = (0..2000_u64).into_par_iter().map(made).collect::<Vec<_>>().into_par_iter();
        assert_eq!(items.with_max_len(1).map(with_word).max_by_key(|item| item.0), expected);
        let tasks = (0..2000_u32).into_par_iter().with_max_len(1);
        let items = tasks.map_with(root.clone(), |rng, task| rng.clone().with_stream(task.into()));
        assert_eq!(items.map(with_word).max_by_key(|item| item.0), expected);
    });
}

/// Counts the allocations of a generator that is reused for other seeds and streams.
fn allocations_on_reuse<R: StreamSource + Clone>(make: impl Fn(u64) -> R) -> u64 {
    let (mut rng, other) = (make(1), make(2));
    let reuse = || {
        rng.start_stream(3);
        draw(&mut rng);
        rng.clone_from(&other);
        draw(&mut rng);
    };
    measure(reuse).count_total
}

#[test]
fn start_stream_and_clone_from_allocate_nothing() {
    assert_eq!(allocations_on_reuse(ExactChiRng::seed_from_u64), 0);
    assert_eq!(allocations_on_reuse(Chi64Rng::seed_from_u64), 0);
    assert_eq!(allocations_on_reuse(FastChiRng::seed_from_u64), 0);
    assert_eq!(allocations_on_reuse(ChiRng::seed_from_u64), 0);

    // The source of each of these is on the heap.
    assert_eq!(allocations_on_reuse(ExactChiGenerator::<ExactChiRng>::seed_from_u64), 0);
    assert_eq!(allocations_on_reuse(Chi64Generator::<ExactChiRng>::seed_from_u64), 0);

    // So are the maps of these, and the tables of their portable back end. The two maps differ.
    let with_own_map = |seed| {
        let mut source = ExactChiRng::seed_from_u64(seed);
        let code = GrayCode::random_balanced(4, &mut source).unwrap();
        let map = BooleanMap::<4>::from_gray_code(&code).unwrap();
        ChiGenerator::with_map(source, &map, 48).unwrap().with_backend(Backend::PORTABLE)
    };
    assert_ne!(with_own_map(1).map(), with_own_map(2).map());
    assert_eq!(allocations_on_reuse(with_own_map), 0);
}

/// Every draw writes to the value itself. Two threads would slow each other down if the parts that
/// they use, which are a count and a pointer, could lie on one cache line.
#[test]
fn neighbouring_exact_generators_are_a_cache_line_apart() {
    let longest_cache_line = 128;
    assert!(size_of::<ExactChiRng>() >= 2 * size_of::<usize>() + longest_cache_line);
}

/// Python, like many C hosts, places a value at any multiple of 16.
#[test]
fn no_public_type_needs_an_alignment_above_16() {
    macro_rules! check {
        ($($type:ty),*) => {$(assert!(align_of::<$type>() <= 16, stringify!($type));)*};
    }
    check!(ExactChiRng, ChiRng, FastChiRng, Chi64Rng, WideRomu, WideSfc, Backend);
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
    for piece in [
        &b"a\x85"[..],
        b"[",
        b"a\n",
        b"0\n",
        b"0 1\n",
        b"0:",
        b"0,0;",
        b"x=0,f=1\n",
        b"a,",
        b"#a,a,",
        b"#\n",
        b"a:0 ",
    ] {
        let bytes = [b"#\xe9\n", &piece.repeat((1 << 15) / piece.len() + 2)[..]].concat();
        let peak = measure(|| drop(black_box(table::Table::read(&bytes)))).bytes_max as usize;
        assert!(peak <= 64 * bytes.len(), "{peak} bytes for {}", piece.escape_ascii());
    }
}
