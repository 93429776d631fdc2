//! The three conditions under which a walk tends to the uniform distribution.

use alloc::{vec, vec::Vec};

use super::graph::IterationGraph;
use super::rule::StepKind;

/// Why a walk does not tend to the uniform distribution, however many steps it takes.
///
/// ```
/// use chaotic_prng::{BooleanMap, ChainDefect, Rule};
///
/// let negation = BooleanMap::<3>::from_fn(|x| x ^ 0b111)?;
/// assert_eq!(negation.iteration_graph(Rule::Unary).check_mixing(), Err(ChainDefect::Periodic));
/// # Ok::<(), chaotic_prng::MapError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ChainDefect {
    /// Some states are more likely than others in the long run.
    #[error("the map is not doubly stochastic: the column of state {state} does not sum to 1")]
    NotDoublyStochastic {
        /// The first state whose column does not sum to 1.
        state: u32,
    },
    /// Some state cannot reach another.
    #[error("the map is not strongly connected: no walk leads from state {from} to state {to}")]
    NotStronglyConnected {
        /// A state that is cut off from `to`.
        from: u32,
        /// A state that it never reaches.
        to: u32,
    },
    /// Every step flips one bit, so the state's parity alternates.
    #[error("the map is periodic: a walk returns to state 0 only after an even number of steps")]
    Periodic,
}

impl IterationGraph {
    /// Whether every column of the Markov matrix sums to 1, as every row does.
    pub fn is_doubly_stochastic(&self) -> bool {
        self.uneven_column().is_none()
    }

    /// Whether every state can reach every other. This is the paper's criterion for chaos in
    /// Devaney's sense.
    ///
    /// Chaos in that sense is a property of a dynamical system, whose points each consist of a
    /// state and an infinite sequence of steps. It is not a property of a seeded generator.
    pub fn is_strongly_connected(&self) -> bool {
        self.unreachable_pair().is_none()
    }

    /// Whether every state can reach every other by walks of exactly `steps` steps each. This is
    /// the paper's criterion for a generator that outputs its state every `steps` steps.
    pub fn is_strongly_connected_after(&self, steps: u32) -> bool {
        // That holds exactly when `steps` is coprime to the period, which is 1 or 2.
        steps > 0 && (steps % 2 == 1 || self.is_aperiodic()) && self.is_strongly_connected()
    }

    /// Whether the lengths of the graph's cycles have no common divisor above 1.
    pub fn is_aperiodic(&self) -> bool {
        // The cube is bipartite, so the period is 1 with a loop and 2 without.
        let has_loop = |state| self.unary_moves(state).any(|next| next == state);
        match self.step_kind() {
            StepKind::OneBit { .. } => (0..self.states() as u32).any(has_loop),
            // The empty mask gives every state a loop.
            StepKind::Generalized => true,
        }
    }

    /// Checks that the walk tends to the uniform distribution from every start.
    ///
    /// # Errors
    /// It fails if the walk is not doubly stochastic, not strongly connected or not aperiodic. The
    /// error names the first of these faults that it has.
    pub fn check_mixing(&self) -> Result<(), ChainDefect> {
        if let Some(state) = self.uneven_column() {
            return Err(ChainDefect::NotDoublyStochastic { state });
        }
        if let Some((from, to)) = self.unreachable_pair() {
            return Err(ChainDefect::NotStronglyConnected { from, to });
        }
        if self.is_aperiodic() { Ok(()) } else { Err(ChainDefect::Periodic) }
    }

    fn uneven_column(&self) -> Option<u32> {
        let mut columns = vec![0_u64; self.states()];
        if let StepKind::OneBit { .. } = self.step_kind() {
            for to in (0..self.states() as u32).flat_map(|from| self.unary_moves(from)) {
                columns[to as usize] += 1;
            }
        } else {
            let mut weights = vec![0; self.faces.len()];
            for &face in &self.face_of {
                weights[face] += u64::from(self.masks() >> self.faces[face].dimension());
            }
            for (face, weight) in self.faces.iter().zip(weights) {
                face.states().for_each(|to| columns[to as usize] += weight);
            }
        }
        columns.iter().position(|&sum| sum != u64::from(self.masks())).map(|state| state as u32)
    }

    fn unreachable_pair(&self) -> Option<(u32, u32)> {
        let states = self.states();
        if let StepKind::OneBit { .. } = self.step_kind() {
            return closed_off(states, states, |state| self.unary_moves(state));
        }
        // Faces are nodes too, numbered after the states: a state leads to its face, and a face
        // to its states.
        closed_off(states, states + self.faces.len(), |node| {
            let face = self.face_of.get(node as usize).map(|face| (states + face) as u32);
            let members = (node as usize).checked_sub(states).map(|face| self.faces[face].states());
            face.into_iter().chain(members.into_iter().flatten())
        })
    }
}

/// Two of the first `states` nodes with no path from one to the other, if there are such.
///
/// This is Tarjan's search from node 0, stopped at the first component that it completes. No arc
/// leaves that component, so it either holds every state, or its states cannot reach the others.
fn closed_off<I: Iterator<Item = u32>>(
    states: usize,
    nodes: usize,
    successors: impl Fn(u32) -> I,
) -> Option<(u32, u32)> {
    const UNSEEN: usize = 0;
    let mut order = vec![UNSEEN; nodes];
    order[0] = 1;
    let mut seen = 1;
    // The current node, the arcs that it has left, and the earliest node that it reaches.
    let (mut node, mut arcs, mut low) = (0, successors(0), 1);
    let mut path = Vec::new();
    loop {
        match arcs.next() {
            Some(next) if order[next as usize] == UNSEEN => {
                seen += 1;
                order[next as usize] = seen;
                path.push((node, arcs, low));
                (node, arcs, low) = (next, successors(next), seen);
            }
            Some(next) => low = low.min(order[next as usize]),
            None if low == order[node as usize] => break,
            None => {
                let (parent, parent_arcs, parent_low) = path.pop()?;
                (node, arcs, low) = (parent, parent_arcs, parent_low.min(low));
            }
        }
    }
    let outside = order[..states].iter().position(|&place| place < low)?;
    let inside = order[..states].iter().position(|&place| place >= low)?;
    Some((inside as u32, outside as u32))
}
