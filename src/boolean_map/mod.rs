//! Boolean maps, and the graphs on which they make a walker move.

// Each module uses only those above it.
mod error;
mod rule;

mod graph;
mod images;
mod properties;

use alloc::{borrow::Cow, format, vec, vec::Vec};
use core::fmt;

use crate::display::write_list;
use crate::gray_code::GrayCode;
pub use error::MapError;
pub use graph::IterationGraph;
use images::check_image;
pub(crate) use images::{
    MAX_BITS, bits_for_image_count, check_image_count, check_images, images_without_cycle,
};
pub use properties::ChainDefect;
pub(crate) use rule::StepKind;
pub use rule::{ParseRuleError, Rule};

/// A function f from N-bit states to N-bit states, for N from 1 to 16.
///
/// The value f(x) is called the *image* of x. Bits count from 0, the least significant, so the
/// paper's xᵢ is bit N − i.
///
/// A map defines a walk on the N-cube. Each step picks some bits of the state x, and replaces them
/// by the same bits of f(x). So a bit can flip only where x and f(x) differ. A [`Rule`] says how
/// the bits are picked.
///
/// ```
/// use chaotic_prng::{BooleanMap, GrayCode};
///
/// let map = BooleanMap::<5>::from_gray_code(&GrayCode::balanced(5)?)?;
/// assert!(map.is_doubly_stochastic() && map.is_strongly_connected() && map.is_aperiodic());
///
/// let negation = BooleanMap::<3>::from_fn(|x| x ^ 0b111)?;
/// assert_eq!(negation.step(1, 0b000)?, 0b010);
/// assert!(!negation.is_aperiodic());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// An N above 16 fails when the program is built:
///
/// ```compile_fail,E0080
/// let map = chaotic_prng::BooleanMap::<17>::from_fn(|x| x);
/// ```
///
/// So does N = 0:
///
/// ```compile_fail,E0080
/// let map = chaotic_prng::BooleanMap::<0>::from_images(&[0]);
/// ```
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct BooleanMap<const N: usize> {
    /// Borrowed for the built-in maps, so that they allocate nothing.
    images: Cow<'static, [u32]>,
}

impl<const N: usize> BooleanMap<N> {
    /// The number of states, 2ᴺ.
    pub const STATES: usize = {
        assert!(N >= 1 && N <= MAX_BITS, "a BooleanMap has 1 to 16 bits");
        1 << N
    };

    /// The map whose image of x is `images[x]`.
    ///
    /// # Errors
    /// It fails if there are not 2ᴺ images, or one does not fit in N bits.
    pub fn from_images(images: &[u32]) -> Result<Self, MapError> {
        Self::check_length(images.len())?;
        check_images(images, N)?;
        Ok(Self { images: images.to_vec().into() })
    }

    /// The map whose image of x is `f(x)`.
    ///
    /// # Errors
    /// It fails if an image does not fit in N bits. Note that `!x` also sets the high bits of a
    /// `u32`.
    pub fn from_fn(mut f: impl FnMut(u32) -> u32) -> Result<Self, MapError> {
        let mut images = Vec::with_capacity(Self::STATES);
        for state in 0..Self::STATES as u32 {
            let image = f(state);
            check_image(state, image, N)?;
            images.push(image);
        }
        Ok(Self { images: images.into() })
    }

    /// The map of the cube from which the code's cycle has been removed. In each state, this map
    /// flips every bit except the one that leads to the next state on the cycle.
    ///
    /// For N ≥ 2 the result is doubly stochastic, strongly connected and aperiodic.
    ///
    /// # Errors
    /// It fails if the code does not have N bits.
    pub fn from_gray_code(code: &GrayCode) -> Result<Self, MapError> {
        if code.transitions().len() != Self::STATES {
            return Err(MapError::WidthMismatch { code: code.bits(), map: N });
        }
        Ok(Self { images: images_without_cycle(code)?.into() })
    }

    /// For tables that are known to be valid.
    pub(crate) const fn from_static(images: &'static [u32]) -> Self {
        Self { images: Cow::Borrowed(images) }
    }

    /// The cycle that was removed from the cube to give this map, starting at state 0. This is the
    /// inverse of [`from_gray_code`](Self::from_gray_code).
    ///
    /// # Errors
    /// It fails if the map is not the cube with one Hamiltonian cycle removed.
    pub fn to_gray_code(&self) -> Result<GrayCode, MapError> {
        let mut transitions = Vec::with_capacity(Self::STATES);
        let mut visited = vec![false; Self::STATES];
        let mut state = 0;
        while !core::mem::replace(&mut visited[state as usize], true) {
            let held = state ^ self.images[state as usize] ^ (Self::STATES as u32 - 1);
            if !held.is_power_of_two() {
                return Err(MapError::NotOneArcRemoved { state, removed: held.count_ones() });
            }
            transitions.push(held.ilog2() as u8);
            state ^= held;
        }
        if state != 0 || transitions.len() != Self::STATES {
            return Err(MapError::NotHamiltonian { state, moves: transitions.len() });
        }
        Ok(GrayCode::from_valid(transitions))
    }

    /// The table f(0), f(1), …, f(2ᴺ − 1).
    pub fn images(&self) -> &[u32] {
        &self.images
    }

    /// One unary step, which replaces one bit of `state` by that bit of its image. This is the
    /// paper's F<sub>f</sub>(i, x).
    ///
    /// # Errors
    /// It fails if `bit` is not below N, or `state` does not fit in N bits.
    pub fn step(&self, bit: u32, state: u32) -> Result<u32, MapError> {
        if bit >= N as u32 {
            return Err(MapError::BitOutOfRange { bit, bits: N });
        }
        self.step_masked(1 << bit, state)
    }

    /// One generalized step, which replaces the bits of `state` that lie in `mask` by those bits of
    /// its image.
    ///
    /// # Errors
    /// It fails if `mask` or `state` does not fit in N bits.
    pub fn step_masked(&self, mask: u32, state: u32) -> Result<u32, MapError> {
        if mask >> N != 0 {
            return Err(MapError::MaskOutOfRange { mask, bits: N });
        }
        Self::check_state(state)?;
        Ok(self.update(mask, state))
    }

    /// The step itself, for a state that is in range.
    #[inline]
    pub(crate) fn update(&self, mask: u32, state: u32) -> u32 {
        state ^ ((state ^ self.images[state as usize]) & mask)
    }

    /// The graph of the steps that are possible under `rule`. With [`Rule::Unary`] it is the
    /// paper's Γ(f).
    pub fn iteration_graph(&self, rule: Rule) -> IterationGraph {
        IterationGraph::new(&self.images, rule)
    }

    /// Whether unary steps lead from every state to every other. For another rule, see
    /// [`IterationGraph::is_strongly_connected`].
    pub fn is_strongly_connected(&self) -> bool {
        self.iteration_graph(Rule::Unary).is_strongly_connected()
    }

    /// Whether the unary walk is aperiodic. For another rule, see [`IterationGraph::is_aperiodic`].
    pub fn is_aperiodic(&self) -> bool {
        self.iteration_graph(Rule::Unary).is_aperiodic()
    }

    /// Whether every column of the unary Markov matrix sums to 1. For another rule, see
    /// [`IterationGraph::is_doubly_stochastic`].
    pub fn is_doubly_stochastic(&self) -> bool {
        self.iteration_graph(Rule::Unary).is_doubly_stochastic()
    }

    pub(crate) fn check_state(state: u32) -> Result<(), MapError> {
        match state >> N {
            0 => Ok(()),
            _ => Err(MapError::StateOutOfRange { state, bits: N }),
        }
    }

    pub(crate) fn check_length(length: usize) -> Result<(), MapError> {
        // Naming `STATES` makes an N that is out of range fail to build.
        check_image_count(length, Self::STATES.ilog2() as usize)
    }
}

impl<const N: usize> Clone for BooleanMap<N> {
    fn clone(&self) -> Self {
        Self { images: self.images.clone() }
    }

    /// Reuses the memory of this map's table, which a derived `Clone` would not.
    fn clone_from(&mut self, source: &Self) {
        self.images.clone_from(&source.images);
    }
}

/// Writes the table of images in decimal, as the paper does. The text can be parsed again.
///
/// A table whose decimal digits are all 0 or 1 could be mistaken for binary, so such a table is
/// written in hexadecimal.
impl<const N: usize> fmt::Display for BooleanMap<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let looks_binary = |image: &u32| (0..5).all(|place| image / 10_u32.pow(place) % 10 < 2);
        if self.images.iter().all(looks_binary) && self.images.iter().any(|&image| image > 1) {
            return write_list(f, self.images.iter().map(|image| format!("{image:#x}")));
        }
        write_list(f, self.images.iter())
    }
}
