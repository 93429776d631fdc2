//! Words, floats and bytes, from our generators and from their peers.

use std::hint::black_box;

use chaotic_prng::{Backend, ExactChiRng};
use rand::distr::{Distribution, StandardUniform};
use rand::rngs::{SmallRng, StdRng};
use rand::{Rng, RngExt};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;
use rand_pcg::Pcg64;

use super::Table;
use super::seeded::{chi, chi64, exact, fast, main_backends, seeded, usual_backend};

/// The number of words or floats that a job draws.
const VALUES: usize = 2048;

/// As many bytes as those values take.
pub const BYTES: usize = 8 * VALUES;

const CACHE_LINE: usize = 64;

/// Each job is a loop that draws one value in each pass, through `rand`.
pub fn single_values() -> Table {
    let mut table = Table::new("Drawing 2,048 values, one at a time", &["StdRng", "SmallRng"]);
    for backend in main_backends() {
        add_loops(&mut table, &format!("ExactChiRng, {backend}"), || exact(backend));
    }
    let usual = usual_backend();
    add_loops(&mut table, &format!("Chi64Rng, {usual}"), || chi64(usual));
    add_loops(&mut table, &format!("FastChiRng, {usual}"), || fast(usual));
    add_loops(&mut table, &format!("ChiRng, {usual}"), || chi(usual));
    add_loops(&mut table, "Pcg64", seeded::<Pcg64>);
    add_loops(&mut table, "ChaCha8Rng", seeded::<ChaCha8Rng>);
    add_loops(&mut table, "SmallRng", seeded::<SmallRng>);
    add_loops(&mut table, "StdRng", seeded::<StdRng>);
    table
}

fn add_loops<R: Rng + 'static>(table: &mut Table, row: &str, make: impl Fn() -> R) {
    let mut rng = make();
    table.add(row, "Words", move || xor_of_words(&mut rng, VALUES));
    table.add(row, "Uniform floats", fill_by_loop(make(), StandardUniform));
    table.add(row, "Normal floats", fill_by_loop(make(), StandardNormal));
}

/// `ExactChiRng` fills arrays of floats with its own methods. Its peers can only loop.
pub fn arrays() -> Table {
    let mut table = Table::new("Filling an array of 16 KiB", &["StdRng", "SmallRng"]);
    for backend in Backend::available() {
        let row = format!("ExactChiRng, {backend}");
        table.add(&row, "Bytes", fill_bytes(exact(backend), BYTES));
        table.add(&row, "Uniform floats", fill_floats(exact(backend), ExactChiRng::fill_uniform));
        table.add(&row, "Normal floats", fill_floats(exact(backend), ExactChiRng::fill_normal));
    }
    add_arrays_of_peer(&mut table, "Pcg64", seeded::<Pcg64>);
    add_arrays_of_peer(&mut table, "ChaCha8Rng", seeded::<ChaCha8Rng>);
    add_arrays_of_peer(&mut table, "SmallRng", seeded::<SmallRng>);
    add_arrays_of_peer(&mut table, "StdRng", seeded::<StdRng>);
    table
}

fn add_arrays_of_peer<R: Rng + 'static>(table: &mut Table, row: &str, make: fn() -> R) {
    table.add(row, "Bytes", fill_bytes(make(), BYTES));
    table.add(row, "Uniform floats", fill_by_loop(make(), StandardUniform));
    table.add(row, "Normal floats", fill_by_loop(make(), StandardNormal));
}

/// Draws `count` words, and combines them so that none can be skipped.
pub fn xor_of_words(rng: &mut impl Rng, count: usize) -> u64 {
    (0..count).fold(0, |xor, _| xor ^ rng.next_u64())
}

/// The job of filling `length` bytes.
pub fn fill_bytes(mut rng: impl Rng, length: usize) -> impl FnMut() {
    // A store that crosses a cache line is slower, so every generator gets the same alignment.
    let mut space = vec![0; length + CACHE_LINE];
    let start = space.as_ptr().align_offset(CACHE_LINE);
    move || rng.fill_bytes(black_box(&mut space[start..][..length]))
}

/// The job of filling an array of floats with `fill`.
fn fill_floats<R>(mut rng: R, fill: impl Fn(&mut R, &mut [f64])) -> impl FnMut() {
    let mut values = vec![0.0; VALUES];
    move || fill(&mut rng, black_box(&mut values))
}

/// The job of filling an array of floats one at a time.
fn fill_by_loop(rng: impl Rng, distribution: impl Distribution<f64> + Copy) -> impl FnMut() {
    fill_floats(rng, move |rng, values| values.fill_with(|| rng.sample(distribution)))
}
