//! The moves that one step can make.

use alloc::vec::Vec;
use core::{fmt, iter};

use super::rule::{Rule, StepKind};

/// The directed graph with an arc from each state x to every state that is one step from x.
///
/// Its methods decide whether the walk tends to the uniform distribution. They are exact, and their
/// time is at most linear in the number of arcs.
///
/// ```
/// use chaotic_prng::{Rule, maps};
///
/// let graph = maps::running_example_formula().iteration_graph(Rule::Unary);
/// assert!(graph.arcs().filter(|arc| arc.0 == 0).eq([(0, 0), (0, 1), (0, 2)]));
/// assert_eq!(graph.check_mixing(), Ok(()));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IterationGraph {
    rule: Rule,
    /// x ^ f(x): the bits that can flip in each state.
    pub(crate) flips: Vec<u32>,
    /// Under the generalized rule, the distinct sets of successors. The cube without a cycle has
    /// only 2N such sets, so working with them is far cheaper than visiting its 4ᴺ/2 arcs.
    pub(crate) faces: Vec<Face>,
    /// Under the generalized rule, each state's index into `faces`.
    pub(crate) face_of: Vec<usize>,
}

/// A face of the cube: the states that agree with `base` outside the bits of `free`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Face {
    base: u32,
    free: u32,
}

impl Face {
    fn around(state: u32, free: u32) -> Self {
        Self { base: state & !free, free }
    }

    pub(crate) fn dimension(self) -> u32 {
        self.free.count_ones()
    }

    /// Its states, in increasing order.
    pub(crate) fn states(self) -> impl Iterator<Item = u32> {
        let next = move |&part: &u32| {
            (part != self.free).then(|| part.wrapping_sub(self.free) & self.free)
        };
        iter::successors(Some(0), next).map(move |part| self.base | part)
    }
}

impl IterationGraph {
    pub(crate) fn new(images: &[u32], rule: Rule) -> Self {
        let flips: Vec<u32> = images.iter().zip(0..).map(|(image, x)| image ^ x).collect();
        let (mut faces, mut face_of) = (Vec::new(), Vec::new());
        if rule.step_kind(flips.len().ilog2() as usize) == StepKind::Generalized {
            let all = || flips.iter().zip(0..).map(|(&free, x)| Face::around(x, free));
            faces.extend(all());
            faces.sort_unstable();
            faces.dedup();
            face_of.extend(all().map(|face| faces.partition_point(|&other| other < face)));
        }
        Self { rule, flips, faces, face_of }
    }

    /// The width N of a state.
    pub fn bits(&self) -> usize {
        self.flips.len().ilog2() as usize
    }

    /// The number of states, 2ᴺ.
    pub fn states(&self) -> usize {
        self.flips.len()
    }

    /// The rule that makes the arcs.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// All arcs as pairs `(from, to)`, in increasing order. Loops are included, and no arc repeats.
    pub fn arcs(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        (0..self.states() as u32)
            .flat_map(|from| self.successors(from).into_iter().map(move |to| (from, to)))
    }

    /// The states one step from `state`, in increasing order.
    pub(crate) fn successors(&self, state: u32) -> Vec<u32> {
        if self.step_kind() == StepKind::Generalized {
            return self.faces[self.face_of[state as usize]].states().collect();
        }
        let mut successors: Vec<u32> = self.unary_moves(state).collect();
        successors.sort_unstable();
        successors.dedup();
        successors
    }

    /// What one step chooses from.
    pub(crate) fn step_kind(&self) -> StepKind {
        self.rule.step_kind(self.bits())
    }

    /// The number of equally likely masks that a step chooses from. It is the common denominator
    /// of the Markov matrix.
    pub(crate) fn masks(&self) -> u32 {
        match self.step_kind() {
            StepKind::OneBit { choices } => choices,
            StepKind::Generalized => self.states() as u32,
        }
    }

    /// Where each choice of a [`StepKind::OneBit`] step leads. `state` itself occurs once for each
    /// choice that flips nothing.
    pub(crate) fn unary_moves(&self, state: u32) -> impl Iterator<Item = u32> + use<> {
        debug_assert_ne!(self.step_kind(), StepKind::Generalized);
        let flips = self.flips[state as usize];
        (0..self.masks()).map(move |choice| state ^ (flips & 1 << choice))
    }

    /// The graph in Graphviz's DOT language, with states in binary.
    ///
    /// ```
    /// use chaotic_prng::{Rule, maps};
    ///
    /// let dot = maps::running_example_formula().iteration_graph(Rule::Unary).graphviz().to_string();
    /// assert!(dot.starts_with("digraph {") && dot.contains(r#""000" -> "010";"#));
    /// ```
    pub fn graphviz(&self) -> impl fmt::Display {
        Graphviz(self)
    }
}

struct Graphviz<'a>(&'a IterationGraph);

impl fmt::Display for Graphviz<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bits = self.0.bits();
        writeln!(f, "digraph {{")?;
        for (from, to) in self.0.arcs() {
            writeln!(f, "    \"{from:0bits$b}\" -> \"{to:0bits$b}\";")?;
        }
        writeln!(f, "}}")
    }
}
