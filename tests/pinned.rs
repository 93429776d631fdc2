//! Seeded results that never change. Each was recorded with its first release, where the main
//! suite holds the same generator to a naive model.
//!
//! This file needs no development dependency, so that it can be run cheaply on emulated CPUs.

use std::convert::Infallible;

use chaotic_prng::rand_core::{Rng, SeedableRng, TryRng, utils};
use chaotic_prng::search::Annealing;
use chaotic_prng::{
    Backend, BooleanMap, Chi64Generator, Chi64Rng, ChiGenerator, ChiRng, ExactChiGenerator,
    ExactChiRng, FastChiRng, GrayCode, LiftedCode, Rule, Walker, WideRomu, WideSfc, maps,
};
use rand_chacha::ChaCha8Rng;

/// The 64-bit FNV-1a hash.
fn hash(bytes: impl IntoIterator<Item = u8>) -> u64 {
    bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

fn digest(mut rng: impl Rng) -> u64 {
    let mut bytes = [0; 2048];
    rng.fill_bytes(&mut bytes);
    hash(bytes)
}

/// Long enough for dozens of carries beyond digit 1.
fn long(rng: &mut dyn Rng) -> u64 {
    hash((0..64).flat_map(|_| [(); 4].map(|()| digest(&mut *rng))).flat_map(u64::to_le_bytes))
}

fn source() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(7)
}

#[track_caller]
fn pin<const K: usize>(actual: [u64; K], expected: [u64; K]) {
    assert!(actual == expected, "the pinned values have become {actual:#018x?}");
}

fn first_words<R: Rng + SeedableRng<Seed = [u8; 32]>>() -> [u64; 5] {
    let generators = [
        R::seed_from_u64(7),
        R::seed_from_u64(0),
        R::from_seed([0; 32]),
        R::from_rng(&mut source()),
        R::try_from_rng(&mut ChaCha8Rng::seed_from_u64(8)).unwrap(),
    ];
    generators.map(|mut rng| rng.next_u64())
}

#[test]
fn every_seeding_constructor() {
    pin(
        first_words::<ChiRng>(),
        [
            0x45b153764930b8c8,
            0xdde2c236a6b97d67,
            0x6f6ca39e650d9cac,
            0x2d55ceabbec2814d,
            0x8040e025bb15efab,
        ],
    );
    pin(
        first_words::<FastChiRng>(),
        [
            0x36b051e447a12cf2,
            0xf5a3086399008cb5,
            0xa93d72c438d1115a,
            0x6744d17cb7b609c3,
            0x80316dd2ac01546a,
        ],
    );
    pin(
        first_words::<WideRomu>(),
        [
            0x2865533423d743bb,
            0xb585f767a79a3b6c,
            0xd6405f892fef003e,
            0x0869861ae231e483,
            0xd13e1df78f0294bf,
        ],
    );
}

#[test]
fn every_ready_made_generator_on_every_backend() {
    for backend in Backend::available() {
        println!("back end: {backend}");
        let digests = [
            digest(ChiGenerator::new(source()).with_backend(backend)),
            digest(FastChiRng::seed_from_u64(7).with_backend(backend)),
            digest(WideRomu::seed_from_u64(7).with_backend(backend)),
            digest(maps::A.generator(source()).with_backend(backend)),
            digest(maps::B.generator(source()).with_backend(backend)),
            digest(maps::C.generator(source()).with_backend(backend)),
            digest(maps::D.generator(source()).with_backend(backend)),
            digest(maps::E.generator(source()).with_backend(backend)),
        ];
        pin(
            digests,
            [
                0xacc720a7d03d6b28,
                0x486a97640d40d40f,
                0x17fc4db7c48ca370,
                0xce058eb78d575b8b,
                0x505e740ebe468012,
                0x5c8c7bb123537a73,
                0xd23bef0def09b2fd,
                0xfbb7612150e3c98a,
            ],
        );
    }
}

fn keyed<const N: usize>(backend: Backend) -> u64 {
    let map =
        BooleanMap::<N>::from_gray_code(&GrayCode::random_balanced(N, &mut source()).unwrap())
            .unwrap();
    let unary = ChiGenerator::with_map(source(), &map, 267).unwrap();
    let generalized = ChiGenerator::with_rule(source(), &map, Rule::Generalized, 11).unwrap();
    digest(unary.with_backend(backend)) ^ digest(generalized.with_backend(backend))
}

#[test]
fn keyed_generators_under_both_rules() {
    let widths = [
        keyed::<2>,
        keyed::<3>,
        keyed::<4>,
        keyed::<5>,
        keyed::<7>,
        keyed::<9>,
        keyed::<13>,
        keyed::<16>,
    ];
    for backend in Backend::available() {
        pin(
            widths.map(|keyed| keyed(backend)),
            [
                0xb4b6906bca758f92,
                0x669b0e5a8ca9b306,
                0x88e236a512ef816b,
                0x868f11fdb9dc4905,
                0x2b3b27f18580f52d,
                0x36dcd08c348cf9a8,
                0x34c730284afdd3db,
                0x1f6df97986625afc,
            ],
        );
    }
}

#[test]
fn the_lazy_rule() {
    fn lazy<const N: usize>(map: BooleanMap<N>, backend: Backend) -> u64 {
        digest(
            ChiGenerator::with_rule(source(), &map, Rule::Lazy, 267).unwrap().with_backend(backend),
        )
    }
    let wide = BooleanMap::<9>::from_gray_code(&GrayCode::balanced(9).unwrap()).unwrap();
    for backend in Backend::available() {
        let digests = [
            lazy(maps::A.map(), backend),
            lazy(maps::B.map(), backend),
            lazy(maps::D.map(), backend),
            lazy(maps::E.map(), backend),
            lazy(wide.clone(), backend),
        ];
        pin(
            digests,
            [
                0x5633a57d5e81bae1,
                0xb384640d205f893b,
                0x2e51ef22d4a867bf,
                0x894249535fa4b16a,
                0xca3bfa8cb0c07b01,
            ],
        );
    }
    let (map, mut random) = (maps::C.map(), source());
    let mut walker = Walker::with_rule(&map, Rule::Lazy, 0).unwrap();
    pin([hash((0..100).map(|_| walker.walk(&mut random, 49) as u8))], [0xe41865bab0f756a6]);
}

/// A source that drops a word after each call, as `rand_core` allows.
struct Wasteful(ChaCha8Rng);

impl TryRng for Wasteful {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_word_via_fill(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.fill_bytes(bytes);
        self.0.next_u32();
        Ok(())
    }
}

#[test]
fn the_length_of_each_call_of_the_source() {
    let (base, wasteful) = (GrayCode::balanced(8).unwrap(), || Wasteful(source()));
    let wide = BooleanMap::<9>::from_gray_code(&GrayCode::balanced(9).unwrap()).unwrap();
    for backend in Backend::available() {
        let lifted = |steps| Chi64Generator::with_code(wasteful(), &base, steps).unwrap();
        let table = |rule| ChiGenerator::with_rule(wasteful(), &wide, rule, 267).unwrap();
        let digests = [
            digest(Chi64Generator::new(wasteful()).with_backend(backend)),
            digest(lifted(8).with_backend(backend)),
            digest(ChiGenerator::new(wasteful()).with_backend(backend)),
            digest(maps::B.generator(wasteful()).with_backend(backend)),
            digest(maps::E.generator(wasteful()).with_backend(backend)),
            digest(table(Rule::Generalized).with_backend(backend)),
            digest(table(Rule::Lazy).with_backend(backend)),
        ];
        pin(
            digests,
            [
                0xebbe40bce7312945,
                0x908a895e6ed34ebc,
                0x966ef4b90e1c0bf9,
                0x82631b3260b27dc6,
                0x05f93b7eda7763c6,
                0x70dbc7ee07641499,
                0x55a35a1e89362b1d,
            ],
        );
    }
}

#[test]
fn the_64_bit_walk() {
    pin(
        first_words::<Chi64Rng>(),
        [
            0x55e38811161a43a4,
            0x5c0d9811aea3c28c,
            0x1cc7faa24ca9b19c,
            0xa48b36aff16c0672,
            0xf98fbda2bc78effe,
        ],
    );
    pin(
        first_words::<WideSfc>(),
        [
            0xbb2a62e21c9d876a,
            0x1c41ca767b36f3ff,
            0x30121015774ef827,
            0xe418514d43409b83,
            0xfa0762bcd661d23e,
        ],
    );
    let key = GrayCode::random_balanced(8, &mut source()).unwrap();
    for backend in Backend::available() {
        let sfc = WideSfc::seed_from_u64(7).with_backend(backend);
        let digests = [
            digest(sfc.clone()),
            long(&mut Chi64Generator::new(sfc).with_backend(backend)),
            digest(Chi64Rng::seed_from_u64(7).with_stream(u64::MAX).with_backend(backend)),
            digest(Chi64Generator::with_code(source(), &key, 13).unwrap().with_backend(backend)),
        ];
        pin(
            digests,
            [0x0f66339cae55dd29, 0xdd75e2da6302560d, 0x66cfa6fb1bb5dcfa, 0xe7e8911bb4dcb7fc],
        );
    }
    let lifted = LiftedCode::new(&key, 2).unwrap().to_gray_code().unwrap();
    pin([hash(lifted.transitions().iter().copied())], [0x7f88dbd4249efb25]);
}

#[test]
fn the_exact_walk() {
    pin(
        first_words::<ExactChiRng>(),
        [
            0x934a96cf060000cf,
            0x2d060c2f97c9e089,
            0x9f2a4559adbc7acb,
            0xdc15fe3f10220253,
            0x54f0a03461f5544c,
        ],
    );
    for backend in Backend::available() {
        let sfc = WideSfc::seed_from_u64(7).with_backend(backend);
        let digests = [
            long(&mut ExactChiGenerator::new(sfc).with_backend(backend)),
            digest(ExactChiRng::seed_from_u64(7).with_backend(backend).with_stream(u64::MAX)),
            long(&mut ExactChiGenerator::new(Wasteful(source())).with_backend(backend)),
        ];
        pin(digests, [0x51c452c909e5059e, 0xef124a6703c29e41, 0xbfb453e828a24fe4]);
    }
}

fn hash_floats(values: &[f64]) -> u64 {
    hash(values.iter().flat_map(|value| value.to_le_bytes()))
}

/// The values were computed from the stream's bytes by a separate program in Python, which follows
/// the definition in `docs/formats.md`.
#[test]
fn arrays_of_floats() {
    for backend in Backend::available() {
        let mut rng = ExactChiRng::seed_from_u64(7).with_backend(backend);
        let (mut first_normals, mut first_uniforms) = ([0.0; 2], [0.0; 2]);
        rng.clone().fill_normal(&mut first_normals);
        rng.clone().fill_uniform(&mut first_uniforms);
        assert_eq!(first_normals, [-0.6660203763843251, 0.8136008638412888]);
        assert_eq!(first_uniforms, [0.5753568892887415, 0.3591778864843771]);

        // From here on, a word lies across the end of each round.
        rng.fill_bytes(&mut [0; 3]);
        let (mut normals, mut uniforms) = (vec![0.0; 100_001], vec![0.0; 10_001]);
        rng.fill_normal(&mut normals);
        rng.fill_uniform(&mut uniforms);
        pin(
            [hash_floats(&normals), hash_floats(&uniforms)],
            [0x949e689d2113292c, 0x7ffac578ac4b542f],
        );
    }
}

#[test]
fn streams_seeking_and_certified_steps() {
    let mut far = ChiRng::seed_from_u64(7);
    far.seek(1_000_000_000_000_003).unwrap();
    let digests = [
        digest(ChiRng::seed_from_u64(7).with_stream(u64::MAX)),
        digest(FastChiRng::seed_from_u64(7).with_stream(u64::MAX)),
        digest(far),
        digest(ChiGenerator::certified(source(), &maps::B.map(), Rule::Unary, 1e12, 0.01).unwrap()),
    ];
    pin(digests, [0x39ccf798dc5d4c1e, 0x86a04bd3f08b111f, 0x5f9fda79cd9700c1, 0x92bf1762d28db57a]);
}

#[test]
fn algorithm_1() {
    let (map, mut random) = (maps::C.map(), source());
    let digests = [Rule::Unary, Rule::Generalized].map(|rule| {
        let mut walker = Walker::with_rule(&map, rule, 0).unwrap();
        hash((0..100).map(|_| walker.walk(&mut random, 49) as u8))
    });
    pin(digests, [0xf62ebf0fc493d006, 0xbe44eafce236c9fc]);
}

#[test]
fn codes() {
    let codes = [
        GrayCode::balanced(11).unwrap(),
        GrayCode::balanced(12).unwrap(),
        GrayCode::random_balanced(10, &mut source()).unwrap(),
        Annealing::new(6).budget(2000).run().unwrap(),
    ];
    pin(
        codes.map(|code| hash(code.transitions().iter().copied())),
        [0x71af4b36092a8a0d, 0x0afbd39c805c87f5, 0xef1f68f9cce39325, 0x903fcdf141e7278d],
    );
}

#[test]
fn found_maps() {
    let table = |images: &[u32]| hash(images.iter().map(|&image| image as u8));
    let tables = [
        table(maps::FAST.map().images()),
        table(maps::fastest::<4>().images()),
        table(maps::fastest::<5>().images()),
        table(maps::fastest::<6>().images()),
        table(maps::fastest::<7>().images()),
        table(maps::fastest::<8>().images()),
    ];
    pin(
        tables,
        [
            0xef62f6e84abf020d,
            0x79f66dd8971b0117,
            0x54901b8c7f7ee84d,
            0x40553e27f2885963,
            0x4565c8da76f7bceb,
            0x50b5fc9b1e4c7f33,
        ],
    );
}
