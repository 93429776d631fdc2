//! The Markov matrix of a walk.

mod scalar;

use alloc::{string::ToString, vec, vec::Vec};
use core::{array, fmt};

use crate::boolean_map::{BooleanMap, IterationGraph, MapError, Rule, StepKind};
use crate::boolean_map::{bits_for_image_count, check_images, images_without_cycle};
use crate::gray_code::GrayCode;
use crate::walk::MAX_STEPS;
pub use scalar::Scalar;
pub(crate) use scalar::{add_lanes, integer};

/// The widest matrix whose powers are built densely.
const MAX_DENSE_BITS: usize = 12;
/// The highest power, which is also the most steps that a generator takes.
const MAX_EXPONENT: u32 = MAX_STEPS;

/// Why a matrix cannot give what was asked.
///
/// ```
/// use chaotic_prng::{MarkovMatrix, MatrixError, maps};
///
/// let error = MarkovMatrix::new(&maps::A.map()).apply(&[0.5, 0.5]);
/// assert_eq!(error, Err(MatrixError::WrongLength { length: 2, states: 16 }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MatrixError {
    /// There is no such row or column.
    #[error("there is no state {state} in a matrix of {states} states")]
    StateOutOfRange {
        /// The state asked for.
        state: u32,
        /// The size of the matrix.
        states: usize,
    },
    /// The distribution does not have one entry for each state.
    #[error("the distribution has {length} entries, but the matrix has {states} states")]
    WrongLength {
        /// The length of the distribution.
        length: usize,
        /// The size of the matrix.
        states: usize,
    },
    /// The power of the matrix would be too large to store in full.
    #[error("a dense power is limited to 12 bits, not {bits}; power_row gives one row at a time")]
    TooWide {
        /// The width N.
        bits: usize,
    },
    /// The exponent is above 65,536.
    #[error("the exponent is {exponent}, but the limit is 65536")]
    ExponentTooLarge {
        /// The exponent asked for.
        exponent: u32,
    },
}

/// The matrix M whose entry (x, y) is the probability that one step leads from state x to state y.
///
/// The entries are stored exactly, in O(N·2ᴺ) memory for a map of N bits under any rule. Each method
/// computes in the [`Scalar`] type that the caller picks, such as `f64` or an exact rational. The
/// module [`mixing`](crate::mixing) tells how fast the powers of M converge.
///
/// ```
/// use chaotic_prng::{MarkovMatrix, maps};
///
/// let matrix = MarkovMatrix::new(&maps::A.map());
/// assert!(matrix.is_doubly_stochastic());
/// assert_eq!(matrix.row(0)?, [(0, 0.25), (1, 0.25), (4, 0.25), (8, 0.25)]);
///
/// let distribution = matrix.power_row::<f64>(0, 32)?;
/// assert!(distribution.iter().all(|p| (p - 1.0 / 16.0).abs() < 1e-6));
/// # Ok::<(), chaotic_prng::MatrixError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MarkovMatrix {
    graph: IterationGraph,
    /// Under the unary and lazy rules, the columns of M in order. Column y lists a state once for
    /// each of the rule's equally likely choices that takes that state to y.
    sources: Vec<u16>,
    /// Where each column starts in `sources`, and where the last ends.
    columns: Vec<usize>,
}

impl MarkovMatrix {
    /// The matrix of `map` under the unary rule, as in the paper.
    pub fn new<const N: usize>(map: &BooleanMap<N>) -> Self {
        Self::with_rule(map, Rule::Unary)
    }

    /// The matrix of `map` under any rule.
    pub fn with_rule<const N: usize>(map: &BooleanMap<N>, rule: Rule) -> Self {
        Self::from_graph(map.iteration_graph(rule))
    }

    /// The matrix of the cube from which the cycle of `code` has been removed. The width need not
    /// be known until run time. It equals the matrix of [`BooleanMap::from_gray_code`].
    ///
    /// ```
    /// use chaotic_prng::{GrayCode, MarkovMatrix, Rule};
    ///
    /// for bits in 2..=10 {
    ///     let matrix = MarkovMatrix::from_code(&GrayCode::balanced(bits)?, Rule::Unary)?;
    ///     assert!(matrix.graph().is_strongly_connected());
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// It fails if the code has more than 16 bits.
    pub fn from_code(code: &GrayCode, rule: Rule) -> Result<Self, MapError> {
        Self::from_images(&images_without_cycle(code)?, rule)
    }

    /// The matrix of the map whose image of x is `images[x]`. The number of images gives the
    /// width. It equals the matrix of [`BooleanMap::from_images`].
    ///
    /// ```
    /// use chaotic_prng::{MarkovMatrix, Rule};
    ///
    /// let matrix = MarkovMatrix::from_images(&[2, 0, 3, 1], Rule::Unary)?;
    /// assert_eq!(matrix.bits(), 2);
    /// assert_eq!(matrix.row(0)?, [(0, 0.5), (2, 0.5)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// It fails if the number of images is not 2ᴺ for an N from 1 to 16, or an image does not fit
    /// in N bits.
    pub fn from_images(images: &[u32], rule: Rule) -> Result<Self, MapError> {
        let bits = bits_for_image_count(images.len())?;
        check_images(images, bits)?;
        Ok(Self::from_graph(IterationGraph::new(images, rule)))
    }

    fn from_graph(graph: IterationGraph) -> Self {
        let (sources, columns) = match graph.step_kind() {
            StepKind::OneBit { choices } => unary_columns(&graph, choices),
            StepKind::Generalized => (Vec::new(), Vec::new()),
        };
        Self { graph, sources, columns }
    }

    /// The graph with an arc for each entry that is not zero. It tells the rule, and whether the
    /// walk is strongly connected and aperiodic.
    pub fn graph(&self) -> &IterationGraph {
        &self.graph
    }

    /// The width N of a state.
    pub fn bits(&self) -> usize {
        self.graph.bits()
    }

    /// The number of rows and of columns, 2ᴺ.
    pub fn states(&self) -> usize {
        self.graph.states()
    }

    /// Whether every column sums to 1, as every row does.
    pub fn is_doubly_stochastic(&self) -> bool {
        self.graph.is_doubly_stochastic()
    }

    /// The probability that one step leads from `from` to `to`.
    ///
    /// # Errors
    /// It fails if either state is out of range.
    pub fn entry<T: Scalar>(&self, from: u32, to: u32) -> Result<T, MatrixError> {
        self.check_state(from.max(to))?;
        Ok(integer::<T>(self.numerator(from, to)) / integer(self.graph.masks()))
    }

    /// The entries of one row that are not zero, as pairs of a column and a value, sorted by column.
    ///
    /// # Errors
    /// It fails if the state is out of range.
    pub fn row<T: Scalar>(&self, from: u32) -> Result<Vec<(u32, T)>, MatrixError> {
        self.check_state(from)?;
        self.graph.successors(from).into_iter().map(|to| Ok((to, self.entry(from, to)?))).collect()
    }

    /// The distribution of the state after one more step. It is `distribution`, as a row vector,
    /// times M.
    ///
    /// # Errors
    /// It fails if `distribution` does not have 2ᴺ entries.
    pub fn apply<T: Scalar>(&self, distribution: &[T]) -> Result<Vec<T>, MatrixError> {
        if distribution.len() != self.states() {
            return Err(MatrixError::WrongLength {
                length: distribution.len(),
                states: self.states(),
            });
        }
        let mut next = distribution.to_vec();
        self.multiply::<T, 1>(distribution.as_chunks().0, next.as_chunks_mut().0);
        Ok(next)
    }

    /// One row of the power Mᵇ, for b = `exponent`. It is the distribution of the state b steps
    /// after the state `from`.
    ///
    /// # Errors
    /// It fails if the state is out of range, or the exponent is above 65,536.
    pub fn power_row<T: Scalar>(&self, from: u32, exponent: u32) -> Result<Vec<T>, MatrixError> {
        self.check_state(from)?;
        if exponent > MAX_EXPONENT {
            return Err(MatrixError::ExponentTooLarge { exponent });
        }
        let mut row = vec![T::zero(); self.states()];
        row[from as usize] = T::one();
        (0..exponent).try_fold(row, |row, _| self.apply(&row))
    }

    /// All rows of the power Mᵇ, for b = `exponent`, with their zeros. At the limit of 12 bits, they
    /// take 128 MiB in `f64`.
    ///
    /// # Errors
    /// It fails if N is above 12, or the exponent above 65,536.
    pub fn power<T: Scalar>(&self, exponent: u32) -> Result<Vec<Vec<T>>, MatrixError> {
        if self.bits() > MAX_DENSE_BITS {
            return Err(MatrixError::TooWide { bits: self.bits() });
        }
        (0..self.states() as u32).map(|from| self.power_row(from, exponent)).collect()
    }

    /// Multiplies L row vectors by M at once. They are interleaved, so that the sums vectorize.
    ///
    /// The error bound in `mixing::rounding` needs the sums that any one term passes through to
    /// have at most 2·2ᴺ terms in all.
    pub(crate) fn multiply<T: Scalar, const L: usize>(&self, from: &[[T; L]], to: &mut [[T; L]]) {
        match self.graph.step_kind() {
            StepKind::OneBit { .. } => self.multiply_by_columns(from, to),
            StepKind::Generalized => self.multiply_by_faces(from, to),
        }
    }

    fn multiply_by_columns<T: Scalar, const L: usize>(&self, from: &[[T; L]], to: &mut [[T; L]]) {
        let weight = integer::<T>(self.graph.masks()).inv();
        for (to, column) in to.iter_mut().zip(self.columns.windows(2)) {
            let mut sum = array::from_fn(|_| T::zero());
            for &source in &self.sources[column[0]..column[1]] {
                add_lanes(&mut sum, &from[usize::from(source)]);
            }
            *to = sum.map(|lane| lane * weight.clone());
        }
    }

    fn multiply_by_faces<T: Scalar, const L: usize>(&self, from: &[[T; L]], to: &mut [[T; L]]) {
        let zeros = || array::from_fn(|_| T::zero());
        // A state moves to a uniform point of a subcube, its face. So add up the probability of
        // the states that share a face, and then spread that evenly over the face.
        let mut masses = vec![zeros(); self.graph.faces.len()];
        for (from, &face) in from.iter().zip(&self.graph.face_of) {
            add_lanes(&mut masses[face], from);
        }
        to.fill(zeros());
        for (face, mass) in self.graph.faces.iter().zip(masses) {
            let weight = integer::<T>(1 << face.dimension()).inv();
            let share = mass.map(|lane| lane * weight.clone());
            face.states().for_each(|state| add_lanes(&mut to[state as usize], &share));
        }
    }

    /// How many of a step's equally likely masks (sets of bits to update) lead from `from` to `to`.
    fn numerator(&self, from: u32, to: u32) -> u32 {
        let flips = self.graph.flips[from as usize];
        match self.graph.step_kind() {
            StepKind::OneBit { .. } => {
                self.graph.unary_moves(from).filter(|&next| next == to).count() as u32
            }
            StepKind::Generalized if (from ^ to) & !flips == 0 => {
                self.graph.masks() >> flips.count_ones()
            }
            StepKind::Generalized => 0,
        }
    }

    fn check_state(&self, state: u32) -> Result<(), MatrixError> {
        match state >> self.bits() {
            0 => Ok(()),
            _ => Err(MatrixError::StateOutOfRange { state, states: self.states() }),
        }
    }
}

/// The fields `sources` and `columns`, for a step that has that many `choices`.
fn unary_columns(graph: &IterationGraph, choices: u32) -> (Vec<u16>, Vec<usize>) {
    let (mut sources, mut columns) = (Vec::new(), vec![0]);
    for to in 0..graph.states() {
        for mask in (0..choices).map(|choice| (1 << choice) % graph.states() as u32) {
            let neighbour = to ^ mask as usize;
            sources.extend((graph.flips[neighbour] & mask != 0).then_some(neighbour as u16));
            sources.extend((graph.flips[to] & mask == 0).then_some(to as u16));
        }
        columns.push(sources.len());
    }
    (sources, columns)
}

/// Writes the matrix as the paper's figure does: first a common factor, and then all 4ᴺ entries as
/// whole numbers.
impl fmt::Display for MarkovMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let states = 0..self.states() as u32;
        // A numerator off the diagonal is at most 1, or at most its row's diagonal one.
        let largest = states.clone().map(|x| self.numerator(x, x)).max().unwrap_or(1);
        let width = largest.to_string().len();
        write!(f, "1/{} ×", self.graph.masks())?;
        for from in states.clone() {
            f.write_str("\n(")?;
            for to in states.clone() {
                write!(f, " {:width$}", self.numerator(from, to))?;
            }
            f.write_str(" )")?;
        }
        Ok(())
    }
}
