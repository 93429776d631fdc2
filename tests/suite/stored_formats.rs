//! How wide a checkpoint's integers are, which decides the table of formats in `docs/formats.md`.

use std::fmt::Debug;

use chaotic_prng::{
    Chi64Generator, Chi64Rng, ChiGenerator, ChiRng, ExactChiGenerator, ExactChiRng, FastChiRng,
    GrayCode, LiftedCode, WideRomu, WideSfc, maps,
};
use rand::{Rng, SeedableRng};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::Value;

use crate::support::{chacha, draw};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Outcome {
    Whole,
    Refused,
    /// It loads, but is another value.
    Wrong,
}

use Outcome::{Refused, Whole, Wrong};

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind")]
enum Tagged<T> {
    Run { rng: T },
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged<T> {
    Run { rng: T },
}

fn through_json<T: DeserializeOwned>(value: impl Serialize) -> Option<T> {
    serde_json::from_str(&serde_json::to_string(&value).ok()?).ok()
}

/// What JavaScript and jq 1.6 make of JSON: every number passes through an `f64`.
fn rounded(json: &Value) -> String {
    match json {
        Value::Number(number) => format!("{}", number.as_f64().unwrap()),
        Value::Array(items) => {
            format!("[{}]", items.iter().map(rounded).collect::<Vec<_>>().join(","))
        }
        Value::Object(fields) => {
            let fields: Vec<_> =
                fields.iter().map(|(k, v)| format!("{k:?}:{}", rounded(v))).collect();
            format!("{{{}}}", fields.join(","))
        }
        other => other.to_string(),
    }
}

/// The outcomes in JSON text, postcard, `serde_json::Value`, JSON with rounded numbers, and within
/// a tagged and an untagged value.
fn outcomes<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) -> [Outcome; 6] {
    let copies: [Option<T>; 6] = [
        through_json(value),
        postcard::from_bytes(&postcard::to_allocvec(value).unwrap()).ok(),
        serde_json::to_value(value).and_then(serde_json::from_value).ok(),
        through_json(value).and_then(|json| serde_json::from_str(&rounded(&json)).ok()),
        through_json(Tagged::Run { rng: value }).map(|Tagged::Run { rng }| rng),
        through_json(Untagged::Run { rng: value }).map(|Untagged::Run { rng }| rng),
    ];
    copies.map(|copy| copy.map_or(Refused, |copy| if copy == *value { Whole } else { Wrong }))
}

fn used<R: Rng>(mut rng: R) -> R {
    draw(&mut rng, 5001);
    rng
}

const FAR_STREAM: u64 = (1 << 53) + 1;

#[test]
fn our_own_sources_survive_everywhere() {
    let all = [
        outcomes(&used(ExactChiRng::seed_from_u64(u64::MAX).with_stream(FAR_STREAM))),
        outcomes(&used(Chi64Rng::seed_from_u64(u64::MAX).with_stream(FAR_STREAM))),
        outcomes(&used(FastChiRng::seed_from_u64(u64::MAX).with_stream(FAR_STREAM))),
        outcomes(&used(ChiGenerator::new(WideSfc::seed_from_u64(7)).with_stream(FAR_STREAM))),
        outcomes(&used(WideRomu::seed_from_u64(7))),
        outcomes(&used(WideSfc::seed_from_u64(7))),
        outcomes(&GrayCode::balanced(5).unwrap()),
        outcomes(&LiftedCode::new(&GrayCode::balanced(16).unwrap(), 4).unwrap()),
        outcomes(&maps::A.map()),
    ];
    assert_eq!(all, [[Whole; 6]; 9]);
}

/// The bits of the largest integer in a checkpoint.
fn widest(json: &Value) -> u32 {
    match json {
        Value::Number(number) => u64::BITS - number.as_u64().unwrap().leading_zeros(),
        Value::Array(items) => items.iter().map(widest).max().unwrap_or(0),
        Value::Object(fields) => fields.values().map(widest).max().unwrap_or(0),
        _ => 0,
    }
}

/// The width of the widest integer, once every count of `rng` that is stored as bytes is far on.
fn widest_when_far<R: Rng + SeedableRng + Serialize + DeserializeOwned>() -> u32 {
    let mut json = serde_json::to_value(used(R::seed_from_u64(u64::MAX))).unwrap();
    for pointer in ["/rounds/14", "/counter/7", "/source/counter/7"] {
        json.pointer_mut(pointer).into_iter().for_each(|byte| *byte = 255.into());
    }
    widest(&serde_json::to_value(serde_json::from_value::<R>(json).unwrap()).unwrap())
}

/// So any format that has 32-bit integers keeps them. The tagged values above show that none is
/// stored as a `u128`.
#[test]
fn our_own_integers_are_narrow() {
    let widths = [
        widest_when_far::<ExactChiRng>(),
        widest_when_far::<Chi64Rng>(),
        widest_when_far::<FastChiRng>(),
        widest_when_far::<WideSfc>(),
        widest_when_far::<WideRomu>(),
    ];
    assert_eq!(widths, [11, 11, 8, 8, 8]);
    let far = ChiRng::seed_from_u64(7).with_stream(u64::MAX);
    assert_eq!(widest(&serde_json::to_value(far).unwrap()), 64);
}

#[test]
fn a_chacha_source_needs_exact_and_wide_integers() {
    let expect = |value, rounded| [Whole, Whole, value, rounded, Refused, Refused];
    let fresh = ChiRng::seed_from_u64(7);
    let at = |byte| {
        let mut rng = fresh.clone();
        rng.seek(byte).unwrap();
        outcomes(&used(rng))
    };
    assert_eq!(outcomes(&fresh), expect(Whole, Whole));
    assert_eq!(outcomes(&fresh.clone().with_stream(FAR_STREAM - 1)), expect(Whole, Whole));
    assert_eq!(outcomes(&fresh.clone().with_stream(FAR_STREAM)), expect(Whole, Wrong));
    assert_eq!(at(1 << 50), expect(Whole, Whole));
    assert_eq!(at(1 << 61), expect(Whole, Wrong));
    assert_eq!(at(1 << 62), expect(Refused, Wrong));
    assert_eq!(
        outcomes(&Chi64Generator::new(chacha(7)).with_stream(FAR_STREAM)),
        expect(Whole, Wrong)
    );
    let exact = ExactChiGenerator::new(chacha(7)).with_stream(FAR_STREAM);
    assert_eq!(outcomes(&exact), expect(Whole, Wrong));
}
