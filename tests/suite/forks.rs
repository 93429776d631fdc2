//! A fork keeps its parent's settings, and a code or map separates no streams.

use std::fmt::Debug;

use chaotic_prng::{
    Backend, Chi64Generator, Chi64Rng, ChiGenerator, ChiRng, ExactChiRng, FastChiRng, GrayCode,
    Rule, WideRomu, WideSfc, maps,
};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{RULES, at_width, chacha, draw, random_cycle, without};

/// Both forks as generic code reaches them, through the trait.
fn trait_forks<R: Rng + SeedableRng + Clone>(parent: &R) -> [R; 2] {
    [parent.clone().fork(), parent.clone().try_fork().unwrap()]
}

#[test]
fn a_default_generator_forks_as_it_seeds_from_itself() {
    fn check<R: Rng + SeedableRng + Clone + PartialEq + Debug>() {
        let (mut parent, mut twin) = (R::seed_from_u64(7), R::seed_from_u64(7));
        for _ in 0..2 {
            let forks = trait_forks(&parent);
            let expected = R::from_rng(&mut twin);
            assert_eq!(forks, [expected.clone(), expected]);
            parent.fork();
            assert_eq!(parent, twin);
        }
    }
    check::<ExactChiRng>();
    check::<Chi64Rng>();
    check::<ChiRng>();
    check::<FastChiRng>();
    check::<Chi64Generator<ChaCha8Rng>>();
    check::<WideSfc>();
    check::<WideRomu>();
}

#[test]
fn a_fork_keeps_the_base_the_steps_and_the_backend() {
    let base = random_cycle(8, 1);
    let make = |source| Chi64Generator::with_code(source, &base, 12).unwrap();
    for backend in Backend::available() {
        let parent = make(WideSfc::seed_from_u64(7)).with_backend(backend).with_stream(3);
        let expected = make(WideSfc::from_rng(&mut parent.clone()));
        let own = [parent.clone().fork(), parent.clone().try_fork().unwrap()];
        for child in own.into_iter().chain(trait_forks(&parent)) {
            assert_eq!((&child, child.backend()), (&expected, backend));
            assert_eq!(child.with_stream(5).certificate(), parent.certificate());
        }
        for child in trait_forks(&FastChiRng::seed_from_u64(7).with_backend(backend)) {
            assert_eq!(child.backend(), backend);
        }
        let exact = ExactChiRng::seed_from_u64(7).with_backend(backend).with_stream(3);
        let own = [exact.clone().fork(), exact.clone().try_fork().unwrap()];
        assert!(own.iter().chain(&trait_forks(&exact)).all(|child| child.backend() == backend));
    }
}

fn forks_at<const N: usize>(rule: Rule, backend: Backend) {
    let map = without::<N>(&GrayCode::reflected(N).unwrap());
    let make = |source| ChiGenerator::with_rule(source, &map, rule, 9).unwrap();
    let parent = make(chacha(7)).with_backend(backend);
    let expected = make(ChaCha8Rng::from_rng(&mut parent.clone()));
    for mut child in [parent.clone().fork(), parent.clone().try_fork().unwrap()] {
        assert_eq!((&child, child.backend()), (&expected, parent.backend()));
        assert_eq!(draw(&mut child, 600), draw(&mut expected.clone(), 600));
    }
}

#[test]
fn every_width_forks_with_its_map_rule_steps_and_backend() {
    for (rule, backend) in RULES.into_iter().flat_map(|r| Backend::available().map(move |b| (r, b)))
    {
        for bits in [2, 4, 5, 8, 9] {
            at_width!(bits, [2 4 5 8 9], forks_at(rule, backend));
        }
        let parent = ChiGenerator::with_rule(chacha(7), &maps::fastest::<4>(), rule, 9).unwrap();
        for child in trait_forks(&parent.clone().with_backend(backend)) {
            assert_eq!((child.backend(), child), (backend, parent.clone().fork()));
        }
    }
}

/// The warning on `with_code`.
#[test]
fn two_bases_over_one_seed_change_alike_in_every_round() {
    let [one, other] = [1, 2].map(|seed| {
        let base = GrayCode::random_balanced(8, &mut chacha(seed)).unwrap();
        draw(&mut Chi64Generator::with_code(chacha(7), &base, 6).unwrap(), 2048 * 100)
    });
    let mut before = [0; 2048];
    for (one, other) in one.chunks(2048).zip(other.chunks(2048)) {
        let apart: [u8; 2048] = std::array::from_fn(|i| one[i] ^ other[i]);
        let alike: u32 = apart.iter().zip(before).map(|(a, b)| (a ^ b).count_zeros()).sum();
        assert!((0.89..0.94).contains(&(f64::from(alike) / 16_384.0)), "{alike}");
        before = apart;
    }
}
