//! What holds after a source has panicked, and the caller has caught it.

use std::collections::HashSet;
use std::panic::{self, AssertUnwindSafe};

use chaotic_prng::{
    Backend, Chi64Generator, ChiGenerator, ExactChiGenerator, StreamSource, Walker, maps,
};
use rand::Rng;

use crate::support::{Bytes, chacha, draw};

/// A source that panics once, in place of giving byte number `at`.
fn failing(at: usize) -> Bytes<impl FnMut() -> u8 + Clone> {
    let (mut source, mut count) = (chacha(1), 0);
    Bytes(move || {
        count += 1;
        if count == at + 1 {
            // Unlike `panic!`, it prints nothing.
            panic::resume_unwind(Box::new(()));
        }
        source.next_u32() as u8
    })
}

/// Draws `lead` bytes and then `call` at a time, through one panic and as far again.
fn goes_on<R: Rng>(make: impl Fn(usize) -> R, position: fn(&R) -> u128, fails_at: &[usize]) {
    for (&at, (lead, call)) in
        fails_at.iter().flat_map(|at| [(0, 8), (3, 8), (0, 4096), (5, 5000)].map(|way| (at, way)))
    {
        let mut rng = make(at);
        let mut output = draw(&mut rng, lead);
        loop {
            let mut bytes = vec![0; call];
            let result = panic::catch_unwind(AssertUnwindSafe(|| match call {
                8 => bytes.copy_from_slice(&rng.next_u64().to_le_bytes()),
                _ => rng.fill_bytes(&mut bytes),
            }));
            // What `position` counts was written, and nothing else was.
            let (counted, rest) = bytes.split_at(position(&rng) as usize - output.len());
            assert!(rest.iter().all(|&byte| byte == 0) && rest.is_empty() == result.is_ok());
            output.extend(counted);
            if result.is_err() {
                break;
            }
        }
        assert!(output == draw(&mut make(usize::MAX - 1), output.len()), "{at}, {lead}, {call}");

        output.extend(draw(&mut rng, output.len() + 5000));
        assert_eq!(position(&rng), output.len() as u128);
        let mut seen = HashSet::new();
        assert!(output.windows(8).all(|word| seen.insert(word)), "{at}, {lead}, {call}");
    }
}

#[test]
fn no_output_repeats_and_position_counts_what_was_drawn() {
    for backend in Backend::available() {
        // The failures fall in early and late segments of the second round, and in later rounds.
        let wide = |at| Chi64Generator::new(failing(at)).with_backend(backend);
        goes_on(wide, Chi64Generator::position, &[15_000, 26_000, 27_000, 45_000]);
        let exact = |at| ExactChiGenerator::new(failing(at)).with_backend(backend);
        goes_on(exact, ExactChiGenerator::position, &[3_840, 7_600, 7_680, 20_000]);
        let plain = |at| ChiGenerator::new(failing(at)).with_backend(backend);
        goes_on(plain, ChiGenerator::position, &[3_400, 10_000]);
        let rejecting = |at| maps::B.generator(failing(at)).with_backend(backend);
        goes_on(rejecting, ChiGenerator::position, &[8_000, 13_000, 14_500, 30_000]);
    }
}

/// A stand-in for a source with streams. All its streams simply go on where it stands.
impl<F: FnMut() -> u8> StreamSource for Bytes<F> {
    fn start_stream(&mut self, _: u64) {}
}

/// The source panics while the new starting states are half read.
#[test]
fn a_panic_in_start_stream_leaves_the_walkers_where_they_were() {
    let mut rng = ChiGenerator::new(failing(256 + 100));
    assert!(panic::catch_unwind(AssertUnwindSafe(|| rng.start_stream(1))).is_err());

    // This twin's source skips the 100 bytes that the failed call took.
    let mut source = failing(usize::MAX - 1);
    let mut bytes = draw(&mut source, 256 + 100 + 48 * 64);
    bytes.drain(256..256 + 100);
    let mut bytes = bytes.into_iter();
    let mut twin = ChiGenerator::new(Bytes(move || bytes.next().unwrap()));
    assert_eq!(draw(&mut rng, 128), draw(&mut twin, 128));
}

#[test]
fn a_lone_walker_stays_where_it_was() {
    let map = maps::E.map();
    let mut walker = Walker::new(&map, 5).unwrap();
    assert!(panic::catch_unwind(AssertUnwindSafe(|| walker.walk(&mut failing(99), 75))).is_err());
    assert_eq!(walker.state(), 5);
}

/// The failed word began in the last round, whose end a checkpoint rebuilds from the states.
#[test]
#[cfg(feature = "serde")]
fn a_checkpoint_after_a_panic_keeps_the_unread_bytes() {
    use rand_chacha::ChaCha8Rng;

    /// Stored as its first field alone. It panics on its call number `.1`.
    #[derive(serde::Serialize)]
    #[serde(transparent)]
    struct Failing(ChaCha8Rng, #[serde(skip)] usize);

    impl rand::TryRng for Failing {
        type Error = std::convert::Infallible;

        fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
            rand_core::utils::next_word_via_fill(self)
        }

        fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
            rand_core::utils::next_word_via_fill(self)
        }

        fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
            self.1 = self.1.wrapping_sub(1);
            if self.1 == 0 {
                panic::resume_unwind(Box::new(()));
            }
            self.0.try_fill_bytes(bytes)
        }
    }

    // One call reads the starts, and two each round.
    let mut rng = maps::E.generator(Failing(chacha(1), 5));
    draw(&mut rng, 253);
    assert!(panic::catch_unwind(AssertUnwindSafe(|| rng.next_u64())).is_err());
    let stored = serde_json::to_string(&rng).unwrap();
    let mut resumed: ChiGenerator<ChaCha8Rng, 8> = serde_json::from_str(&stored).unwrap();
    assert_eq!(resumed.position(), 253);
    assert_eq!(draw(&mut resumed, 600), draw(&mut rng, 600));

    let mut rng = ExactChiGenerator::new(Failing(chacha(1), 2));
    draw(&mut rng, 2045);
    assert!(panic::catch_unwind(AssertUnwindSafe(|| rng.next_u64())).is_err());
    let stored = serde_json::to_string(&rng).unwrap();
    let mut resumed: ExactChiGenerator<ChaCha8Rng> = serde_json::from_str(&stored).unwrap();
    assert_eq!(resumed.position(), 2045);
    assert_eq!(draw(&mut resumed, 600), draw(&mut rng, 600));
}
