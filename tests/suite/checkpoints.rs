//! Stored generators, codes and maps.

use std::io::{self, Read};
use std::{fmt::Debug, fs, path::Path};

use chaotic_prng::{
    Backend, BooleanMap, Chi64Generator, Chi64Rng, ChiGenerator, ChiRng, ExactChiGenerator,
    ExactChiRng, FastChiRng, GrayCode, LiftedCode, Rule, WideRomu, WideSfc, maps,
};
use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};

use crate::support::{cases, chacha, draw, random_cycle, without};

trait Stored: Serialize + DeserializeOwned + PartialEq + Debug {}

impl<T: Serialize + DeserializeOwned + PartialEq + Debug> Stored for T {}

fn reloaded<T: Stored>(value: &T) -> [T; 2] {
    let from_json = serde_json::from_str(&serde_json::to_string(value).unwrap());
    [from_json.unwrap(), postcard::from_bytes(&postcard::to_allocvec(value).unwrap()).unwrap()]
}

fn advanced<R: Rng>(mut rng: R, bytes: usize) -> R {
    draw(&mut rng, bytes);
    rng
}

fn resumes<R: Rng + Stored + Clone>(mut rng: R, with_backend: fn(R, Backend) -> R) {
    for backend in Backend::available().cycle().take(530) {
        for copy in reloaded(&rng) {
            assert_eq!(copy, rng);
            assert_eq!(draw(&mut with_backend(copy, backend), 300), draw(&mut rng.clone(), 300));
        }
        draw(&mut rng, 1);
    }
}

#[test]
fn a_checkpoint_at_any_byte_resumes_on_any_backend() {
    resumes(ChiRng::seed_from_u64(7), ChiRng::with_backend);
    resumes(FastChiRng::seed_from_u64(7), FastChiRng::with_backend);
    resumes(WideRomu::seed_from_u64(7), WideRomu::with_backend);
    resumes(WideSfc::seed_from_u64(7), WideSfc::with_backend);
    resumes(Chi64Rng::seed_from_u64(7), Chi64Rng::with_backend);
    resumes(ExactChiRng::seed_from_u64(7), ExactChiRng::with_backend);
    resumes(advanced(ExactChiGenerator::new(chacha(7)), 1800), ExactChiGenerator::with_backend);
    let keyed = Chi64Generator::with_code(chacha(7), &random_cycle(8, 1), 2).unwrap();
    resumes(advanced(keyed, 1800), Chi64Generator::with_backend);
    resumes(maps::B.generator(chacha(7)), ChiGenerator::with_backend);
    let wide = without::<9>(&GrayCode::balanced(9).unwrap());
    resumes(ChiGenerator::with_map(chacha(7), &wide, 3).unwrap(), ChiGenerator::with_backend);
}

#[test]
fn a_resumed_generator_still_seeks_and_splits() {
    let mut rng = ChiRng::seed_from_u64(7).with_stream(3);
    rng.seek(1 << 100).unwrap();
    for mut copy in reloaded(&rng) {
        assert_eq!(copy.position(), 1 << 100);
        assert_eq!(copy, rng);
        copy.seek(5).unwrap();
        assert_eq!(copy, advanced(ChiRng::seed_from_u64(7).with_stream(3), 5));
    }
    for copy in reloaded(&advanced(FastChiRng::seed_from_u64(7), 999)) {
        assert_eq!(copy.with_stream(4), FastChiRng::seed_from_u64(7).with_stream(4));
    }
    for copy in reloaded(&advanced(Chi64Rng::seed_from_u64(7), 999)) {
        assert_eq!(copy.with_stream(4), Chi64Rng::seed_from_u64(7).with_stream(4));
    }
    for copy in reloaded(&advanced(ExactChiRng::seed_from_u64(7), 999)) {
        assert_eq!(copy.with_stream(4), ExactChiRng::seed_from_u64(7).with_stream(4));
    }
}

/// The value with one field of its checkpoint replaced.
fn edited<T: Stored>(value: &T, pointer: &str, new: Value) -> serde_json::Result<T> {
    let mut stored = serde_json::to_value(value).unwrap();
    *stored.pointer_mut(pointer).unwrap() = new;
    serde_json::from_value(stored)
}

#[test]
fn counts_keep_their_high_bits() {
    let rounds = (1 << 100) + 3_u128;
    let fast = edited(&FastChiRng::seed_from_u64(7), "/rounds", json!([3, 1_u64 << 36])).unwrap();
    assert_eq!(reloaded(&fast).map(|copy| copy.position()), [256 * rounds; 2]);
    let wide = edited(&Chi64Rng::seed_from_u64(7), "/rounds", json!(rounds.to_le_bytes())).unwrap();
    assert_eq!(reloaded(&wide).map(|copy| copy.position()), [2048 * rounds; 2]);
    let exact = edited(&ExactChiRng::seed_from_u64(7), "/rounds", json!(rounds.to_le_bytes()));
    assert_eq!(reloaded(&exact.unwrap()).map(|copy| copy.position()), [2048 * rounds; 2]);

    // The source's counter wraps, and alike on every back end.
    let late = edited(&WideSfc::seed_from_u64(7), "/counter", json!(vec![255; 8])).unwrap();
    let expected = advanced(late.clone().with_backend(Backend::PORTABLE), 768);
    assert_eq!(serde_json::to_value(&expected).unwrap()["counter"], json!(2_u64.to_le_bytes()));
    for backend in Backend::available() {
        assert_eq!(advanced(late.clone().with_backend(backend), 768), expected);
    }
}

#[test]
fn generators_that_differ_in_one_stored_field_are_unequal() {
    fn differs<T: Stored>(value: &T, fields: &[(&str, Value)]) {
        for (pointer, new) in fields {
            assert_ne!(&edited(value, pointer, new.clone()).unwrap(), value, "{pointer}");
        }
    }
    let sfc = [("/seed/0", json!(0)), ("/lanes/767", json!(0)), ("/counter/7", json!(1))];
    differs(&WideSfc::seed_from_u64(7), &sfc);
    let transitions = json!(GrayCode::balanced(8).unwrap().transitions());
    let wide = [("/start", json!(1)), ("/transitions", transitions), ("/steps", json!(7))];
    differs(&Chi64Rng::seed_from_u64(7), &wide);
    differs(&Chi64Rng::seed_from_u64(7), &[("/rounds/15", json!(1)), ("/walkers/2047", json!(0))]);
    let exact = advanced(ExactChiRng::seed_from_u64(7), 5);
    differs(&exact, &[("/rounds/15", json!(1)), ("/unread", json!(7)), ("/walkers/0", json!(0))]);
    differs(&exact, &[("/source/lanes/767", json!(0))]);
    let images = json!(maps::fastest::<4>().images());
    let chi = [("/images", images), ("/rule", json!("generalized")), ("/steps", json!(7))];
    differs(&ChiRng::seed_from_u64(7), &chi);
}

/// Each file was written by the first release that had its type, and must open in every later one.
fn is_frozen<T: Stored>(name: &str, value: T) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/v1").join(name);
    let json = fs::read(path.with_extension("json")).unwrap();
    let binary = fs::read(path.with_extension("postcard")).unwrap();
    assert_eq!(serde_json::from_slice::<T>(&json).unwrap(), value);
    assert_eq!(postcard::from_bytes::<T>(&binary).unwrap(), value);
    assert_eq!(serde_json::to_vec(&value).unwrap(), json);
    assert_eq!(postcard::to_allocvec(&value).unwrap(), binary);
    // Long files are cut at some places only, as the work is quadratic.
    let mut ends = (0..json.len()).rev().step_by(json.len().div_ceil(4000));
    assert!(ends.all(|end| serde_json::from_slice::<T>(&json[..end]).is_err()));
    assert!((0..binary.len()).all(|end| postcard::from_bytes::<T>(&binary[..end]).is_err()));
    assert!(postcard::from_bytes::<T>(&[&[2], &binary[1..]].concat()).is_err());
}

#[test]
fn version_1_is_frozen_and_refused_when_cut_short() {
    is_frozen("chi_rng", advanced(ChiRng::seed_from_u64(7).with_stream(3), 1001));
    is_frozen("fast_chi_rng", advanced(FastChiRng::seed_from_u64(7).with_stream(3), 1001));
    is_frozen("wide_romu", advanced(WideRomu::seed_from_u64(7), 1001));
    is_frozen("chi64_rng", advanced(Chi64Rng::seed_from_u64(7).with_stream(3), 5001));
    is_frozen("exact_chi_rng", advanced(ExactChiRng::seed_from_u64(7).with_stream(3), 5001));
    is_frozen("wide_sfc", advanced(WideSfc::seed_from_u64(7), 1001));
    let lazy = ChiGenerator::with_rule(chacha(7), &maps::B.map(), Rule::Lazy, 99).unwrap();
    is_frozen("lazy_generator", advanced(lazy, 1001));
    is_frozen("gray_code", GrayCode::balanced(5).unwrap().starting_at(9).unwrap());
    let base = GrayCode::balanced(5).unwrap().starting_at(9).unwrap();
    is_frozen("lifted_code", LiftedCode::new(&base, 12).unwrap());
    is_frozen("boolean_map", maps::B.map());
}

#[track_caller]
fn refuses<T: Stored>(value: &T, pointer: &str, wrong: Value, cause: &str) {
    let error = edited(value, pointer, wrong).unwrap_err().to_string();
    assert!(error.contains(cause), "{pointer}: {error}");
}

#[test]
fn loading_checks_what_constructors_check() {
    let chi = advanced(ChiRng::seed_from_u64(7), 5);
    refuses(&chi, "/version", json!(2), "format version 2");
    refuses(&chi, "/steps", json!(0), "1 to 65536 steps");
    refuses(&chi, "/steps", json!(65_537), "1 to 65536 steps");
    refuses(&chi, "/rule", json!("other"), "unknown variant");
    refuses(&chi, "/images/3", json!(16), "image of state 3");
    refuses(&chi, "/images", json!(vec![0; 16]), "not doubly stochastic");
    refuses(&chi, "/images", json!(maps::B.map().images()), "32 images");
    refuses(&chi, "/images", json!(vec![0; 70_000]), "at most 65536");
    refuses(&chi, "/walkers/9", json!(16), "walker 9");
    refuses(&chi, "/walkers", json!(vec![0; 255]), "256 walkers");
    refuses(&chi, "/walkers", json!(vec![0; 257]), "length 257, expected a list of at most 256");
    refuses(&chi, "/unread", json!(128), "128 unread");
    refuses(&chi, "/rounds/0", json!(0), "123 unread");

    let fast = FastChiRng::seed_from_u64(7);
    refuses(&fast, "/steps", json!(11), "not those of FastChiRng");
    refuses(&fast, "/images", json!(maps::E.map().images()), "not those of FastChiRng");
    refuses(&fast, "/rule", json!("unary"), "not those of FastChiRng");
    refuses(&fast, "/source/version", json!(2), "format version 2");
    refuses(&fast, "/source/lanes", json!(vec![0; 768]), "lane 0");
    refuses(&fast, "/source/lanes", json!(vec![1; 767]), "768 bytes");
    refuses(&fast, "/source/unread", json!([1]), "source has unread bytes");
    refuses(&fast, "/source/unread", json!(vec![1; 256]), "at most 255");

    let wide = advanced(Chi64Rng::seed_from_u64(7), 5);
    refuses(&wide, "/version", json!(2), "format version 2");
    refuses(&wide, "/steps", json!(0), "1 to 65536 steps");
    refuses(&wide, "/transitions", json!([0, 1, 0, 1]), "has 8 bits, not 2");
    refuses(&wide, "/transitions/1", json!(1), "came earlier");
    refuses(&wide, "/transitions", json!(vec![0; 512]), "at most 256");
    refuses(&wide, "/walkers", json!(vec![0; 2047]), "2048 bytes of walkers");
    refuses(&wide, "/walkers", json!(vec![0; 2049]), "at most 2048");
    refuses(&wide, "/unread", json!(2048), "2048 unread");
    refuses(&wide, "/rounds/0", json!(0), "2043 unread");
    refuses(&wide, "/source/version", json!(2), "format version 2");
    refuses(&wide, "/source/lanes", json!(vec![1; 769]), "at most 768");

    let code = GrayCode::balanced(3).unwrap();
    refuses(&code, "/start", json!(8), "does not fit");
    refuses(&code, "/transitions", json!([0, 0, 1, 1]), "came earlier");
    let lifted = LiftedCode::new(&code, 4).unwrap();
    refuses(&lifted, "/digits", json!(22), "not to 22");
    refuses(&lifted, "/start", json!(8), "does not fit");
    refuses(&lifted, "/transitions", json!([0, 0]), "2 to 16 bits, not 1");
    refuses(&lifted, "/transitions", json!(vec![0; 1 << 17]), "at most 65536");
    refuses::<BooleanMap<4>>(&maps::A.map(), "/images/0", json!(99), "image of state 0");
}

#[test]
fn damage_to_the_exact_generator_is_refused() {
    let exact = advanced(ExactChiRng::seed_from_u64(7), 5);
    for field in ["version", "rounds", "unread", "walkers", "source"] {
        for wrong in [json!("text"), json!(-1), json!(null), json!([256]), json!(70_000)] {
            assert!(edited(&exact, &format!("/{field}"), wrong).unwrap_err().is_data());
        }
        let mut stored = serde_json::to_value(&exact).unwrap();
        stored.as_object_mut().unwrap().remove(field);
        let error = serde_json::from_value::<ExactChiRng>(stored).unwrap_err();
        assert_eq!(error.to_string(), format!("missing field `{field}`"));
    }
    refuses(&exact, "/version", json!(2), "format version 2");
    refuses(&exact, "/walkers", json!(vec![0; 2047]), "2048 bytes of walkers");
    refuses(&exact, "/walkers", json!(vec![0; 2049]), "invalid length 2049");
    refuses(&exact, "/unread", json!(2048), "2048 unread");
    refuses(&exact, "/rounds/0", json!(0), "its walkers are not at 0");
    refuses(&ExactChiRng::seed_from_u64(7), "/unread", json!(1), "1 unread");
    refuses(
        &exact,
        "/source/lanes",
        json!(vec![1; 767]),
        "invalid length 767, expected 768 bytes of lanes",
    );
}

/// A reader whose every call times out.
struct TimesOut;

impl Read for TimesOut {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::TimedOut.into())
    }
}

/// Cuts the checkpoint off within each of its fields, and checks the kind of each error.
fn keeps_the_kind_of_error<T: Stored>(value: &T) {
    let json = serde_json::to_vec(value).unwrap();
    let field_starts = (1..json.len()).filter(|&end| json[end - 1] == b':');
    for end in field_starts {
        let cut = &json[..end];
        assert!(serde_json::from_slice::<T>(cut).unwrap_err().is_eof());
        let error = serde_json::from_reader::<_, T>(cut.chain(TimesOut)).unwrap_err();
        assert_eq!(error.io_error_kind(), Some(io::ErrorKind::TimedOut));
    }
    let binary = postcard::to_allocvec(value).unwrap();
    for end in [0, 1, binary.len() / 2, binary.len() - 1] {
        let error = postcard::from_bytes::<T>(&binary[..end]).unwrap_err();
        assert_eq!(error, postcard::Error::DeserializeUnexpectedEnd);
    }
}

#[test]
fn a_formats_own_errors_keep_their_kind() {
    keeps_the_kind_of_error(&advanced(ExactChiRng::seed_from_u64(7), 5));
    keeps_the_kind_of_error(&advanced(Chi64Rng::seed_from_u64(7), 5));
    keeps_the_kind_of_error(&advanced(FastChiRng::seed_from_u64(7), 5));
    keeps_the_kind_of_error(&advanced(ChiRng::seed_from_u64(7), 5));
}

/// The warning on `ExactChiGenerator`, and its cure.
#[test]
fn bytes_that_are_left_over_reveal_a_checkpoint_of_another_source() {
    type OverChaCha = ExactChiGenerator<ChaCha8Rng>;
    for rank in 0..4 {
        let rng = advanced(ExactChiRng::seed_from_u64(7).with_stream(rank), 5001);
        let bytes = postcard::to_allocvec(&rng).unwrap();
        assert_eq!(postcard::take_from_bytes(&bytes), Ok((rng, &[][..])));

        assert!(postcard::from_bytes::<OverChaCha>(&bytes).is_ok());
        let (_, left_over) = postcard::take_from_bytes::<OverChaCha>(&bytes).unwrap();
        assert!(!left_over.is_empty());
    }
}

fn damaged<R: Rng + Stored>(rng: &R, damage: &[(prop::sample::Index, u8)]) {
    let mut bytes = postcard::to_allocvec(rng).unwrap();
    damage.iter().for_each(|(index, byte)| *index.get_mut(&mut bytes) = *byte);
    if let Ok(mut loaded) = postcard::from_bytes::<R>(&bytes) {
        let [mut copy, _] = reloaded(&loaded);
        assert_eq!(draw(&mut copy, 300), draw(&mut loaded, 300));
    }
}

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn a_damaged_checkpoint_is_refused_or_valid(damage in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..3)) {
        damaged(&advanced(ChiRng::seed_from_u64(7), 5), &damage);
        damaged(&advanced(FastChiRng::seed_from_u64(7), 5), &damage);
        damaged(&advanced(Chi64Rng::seed_from_u64(7), 5), &damage);
        damaged(&advanced(ExactChiRng::seed_from_u64(7), 5), &damage);
    }
}
