//! The generators through the real `rand` 0.8, 0.9 and 0.10.

use chaotic_prng::compat::{Source06, Source09};
use chaotic_prng::{Chi64Rng, ChiGenerator, ChiRng, ExactChiRng, FastChiRng};

use crate::support::draw;

macro_rules! from_seed_3 {
    ($rand:ident) => {
        <$rand::rngs::StdRng as $rand::SeedableRng>::from_seed([3; 32])
    };
}

fn same_values<R>()
where
    R: rand::Rng + rand::SeedableRng<Seed = [u8; 32]> + PartialEq,
    R: rand_0_9::RngCore + rand_0_9::SeedableRng<Seed = [u8; 32]>,
    R: rand_0_8::RngCore + rand_0_8::SeedableRng<Seed = [u8; 32]>,
{
    let mut now: R = rand::SeedableRng::seed_from_u64(7);
    let mut nine: R = rand_0_9::SeedableRng::seed_from_u64(7);
    let mut eight: R = rand_0_8::SeedableRng::seed_from_u64(7);
    for _ in 0..100 {
        let expected: (u32, u64, f64) = rand::RngExt::random(&mut now);
        assert_eq!(rand_0_9::Rng::random::<(u32, u64, f64)>(&mut nine), expected);
        assert_eq!(rand_0_8::Rng::r#gen::<(u32, u64, f64)>(&mut eight), expected);
        let (mut from_nine, mut from_eight) = ([0_u8; 13], [0_u8; 13]);
        rand_0_9::Rng::fill(&mut nine, &mut from_nine);
        rand_0_8::Rng::try_fill(&mut eight, &mut from_eight).unwrap();
        assert!(draw(&mut now, 13) == from_nine && from_nine == from_eight);
    }
    let now: R = rand::SeedableRng::from_seed([3; 32]);
    assert!(now == rand_0_9::SeedableRng::from_seed([3; 32]));
    assert!(now == rand_0_8::SeedableRng::from_seed([3; 32]));

    // Each version's `StdRng` gives the same bytes here.
    let now: R = rand::SeedableRng::from_rng(&mut from_seed_3!(rand));
    assert!(now == rand_0_9::SeedableRng::from_rng(&mut from_seed_3!(rand_0_9)));
    assert!(now == rand_0_8::SeedableRng::from_rng(from_seed_3!(rand_0_8)).unwrap());
}

#[test]
fn every_version_draws_the_same_values() {
    same_values::<ChiRng>();
    same_values::<FastChiRng>();
    same_values::<Chi64Rng>();
    same_values::<ExactChiRng>();
}

#[test]
fn an_older_generator_can_be_the_source() {
    use rand::SeedableRng;
    // In both older versions `StdRng` is ChaCha12.
    let expected = draw(&mut ChiGenerator::<rand_chacha::ChaCha12Rng>::seed_from_u64(7), 500);
    assert_eq!(
        draw(&mut ChiGenerator::<Source09<rand_0_9::rngs::StdRng>>::seed_from_u64(7), 500),
        expected
    );
    assert_eq!(
        draw(&mut ChiGenerator::<Source06<rand_0_8::rngs::StdRng>>::seed_from_u64(7), 500),
        expected
    );
}
