//! Builds a generator as the paper does. It takes a Gray code, removes it from the cube, and walks
//! on what is left.
//!
//! The walk's Markov matrix is doubly stochastic, which means that every row and every column sums
//! to 1. Its graph is strongly connected, which means that every state can reach every other. A
//! step can also leave the state unchanged. Together, these facts make the distribution of the
//! state tend to the uniform one. The mixing time is the number of steps that bring it close
//! enough, and the generator takes that many for each output.
//!
//! This file runs as the `main.rs` of any project that has `chaotic_prng` and `rand`.

use chaotic_prng::rand_chacha::ChaCha8Rng;
use chaotic_prng::{BooleanMap, ChiGenerator, GrayCode, MarkovMatrix, mixing};
use rand::{RngExt, SeedableRng};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A Hamiltonian cycle of the 4-cube that flips each bit equally often, by Construction B.
    let code = GrayCode::balanced(4)?;
    println!("codewords           {:?}", code.codewords().collect::<Vec<_>>());
    println!("transition counts   {:?}", code.transition_counts());

    // At each state, the map flips every bit except the one that leads along the cycle.
    let map = BooleanMap::<4>::from_gray_code(&code)?;
    println!("map                 {map}");
    println!("doubly stochastic   {}", map.is_doubly_stochastic());
    println!("strongly connected  {}", map.is_strongly_connected());

    let steps = mixing::mixing_time(&MarkovMatrix::new(&map), 1e-10)?;
    println!("mixing time         {steps} steps, to within 1e-10 of uniform");

    // An inner generator, the source, picks the bit of each step.
    let mut rng = ChiGenerator::with_map(ChaCha8Rng::seed_from_u64(7), &map, steps)?;
    let mut faces = [0; 6];
    for _ in 0..60_000 {
        faces[rng.random_range(0..6)] += 1;
    }
    println!("60,000 dice         {faces:?}");

    let bytes = rng.certificate()?.bytes(0.01)?;
    println!("certified for       {bytes:.1e} bytes, given an ideal source");
    Ok(())
}
