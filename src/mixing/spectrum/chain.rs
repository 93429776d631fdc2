//! The chain whose eigenvalues are sought, and its strongly connected components.

use alloc::{boxed::Box, vec, vec::Vec};

use crate::boolean_map::{IterationGraph, StepKind};

/// A chain whose eigenvalues are those of the Markov matrix M, apart from zeros.
///
/// Under the unary and lazy rules it is M itself, and its nodes are the states.
///
/// Under the generalized rule, the states that one step can reach from a state form a subcube. We
/// call it that state's *face*, and the step goes to a uniform point of it. So M is a product S·F,
/// where S takes each state to its face, and F takes each face to a uniform point of it.
///
/// The product F·S leads from faces to faces. It has the same eigenvalues as M apart from zeros,
/// and is often tiny. So under this rule the chain is F·S, and its nodes are the faces.
pub(super) struct Chain<'a> {
    graph: &'a IterationGraph,
}

/// The targets of one node's *moves*, which are the equally likely ways to take a step from it.
/// Several moves may have the same target.
type Moves<'a> = Box<dyn Iterator<Item = usize> + 'a>;

impl<'a> Chain<'a> {
    pub(super) fn of(graph: &'a IterationGraph) -> Self {
        Self { graph }
    }

    fn nodes(&self) -> usize {
        match self.graph.step_kind() {
            StepKind::OneBit { .. } => self.graph.states(),
            StepKind::Generalized => self.graph.faces.len(),
        }
    }

    pub(super) fn moves(&self, node: usize) -> Moves<'a> {
        let graph = self.graph;
        match graph.step_kind() {
            StepKind::OneBit { .. } => {
                Box::new(graph.unary_moves(node as u32).map(|state| state as usize))
            }
            StepKind::Generalized => {
                Box::new(graph.faces[node].states().map(|state| graph.face_of[state as usize]))
            }
        }
    }

    /// The strongly connected components, by Tarjan's depth-first search.
    pub(super) fn components(&self) -> Vec<Vec<usize>> {
        let mut search = Search {
            chain: self,
            marks: vec![Mark::Unseen; self.nodes()],
            open: Vec::new(),
            path: Vec::new(),
            components: Vec::new(),
        };
        for node in 0..self.nodes() {
            if let Mark::Unseen = search.marks[node] {
                search.explore_from(node);
            }
        }
        search.components
    }
}

/// The state of Tarjan's search. It keeps its own stack, since a path can have 65,536 nodes.
struct Search<'a> {
    chain: &'a Chain<'a>,
    marks: Vec<Mark>,
    /// The nodes that have been seen but belong to no complete component yet, in the order seen.
    open: Vec<usize>,
    /// The nodes from the start of the search to the current one.
    path: Vec<Visit<'a>>,
    components: Vec<Vec<usize>>,
}

#[derive(Clone, Copy)]
enum Mark {
    Unseen,
    /// The node is at this index of `open`.
    Open(usize),
    /// The node's component is complete.
    Done,
}

/// A node on the path.
struct Visit<'a> {
    /// Its index in `open`.
    index: usize,
    /// The lowest index in `open` that it is known to reach.
    lowest: usize,
    /// The moves that have not been tried yet.
    moves: Moves<'a>,
}

impl Search<'_> {
    fn explore_from(&mut self, start: usize) {
        self.enter(start);
        while let Some(visit) = self.path.last_mut() {
            match visit.moves.next() {
                Some(next) => match self.marks[next] {
                    Mark::Unseen => self.enter(next),
                    Mark::Open(index) => visit.lowest = visit.lowest.min(index),
                    Mark::Done => {}
                },
                None => self.leave(),
            }
        }
    }

    fn enter(&mut self, node: usize) {
        let index = self.open.len();
        self.open.push(node);
        self.marks[node] = Mark::Open(index);
        self.path.push(Visit { index, lowest: index, moves: self.chain.moves(node) });
    }

    /// Steps back from the current node, all of whose moves have been tried.
    fn leave(&mut self) {
        let Some(visit) = self.path.pop() else { return };
        if visit.lowest == visit.index {
            // It reaches no earlier node, so it and the open nodes after it form a component.
            let component = self.open.split_off(visit.index);
            for &node in &component {
                self.marks[node] = Mark::Done;
            }
            self.components.push(component);
        } else if let Some(parent) = self.path.last_mut() {
            parent.lowest = parent.lowest.min(visit.lowest);
        }
    }
}
