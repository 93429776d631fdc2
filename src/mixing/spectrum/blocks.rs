//! The diagonal blocks of M, one for each strongly connected component.
//!
//! With the components in order M is block triangular, so its eigenvalues are those of the blocks.
//! Two blocks often share one, which is then defective in M but harmless in each block.

use alloc::{boxed::Box, vec, vec::Vec};

use crate::boolean_map::{IterationGraph, StepKind};

/// A square matrix of probabilities, whose graph is strongly connected.
pub(super) struct Block {
    pub(super) rows: Vec<SparseRow>,
    /// Whether no move leaves the block, so that every row sums to 1.
    pub(super) closed: bool,
}

/// A row of a block. An entry is its column's count, divided by `moves`.
pub(super) struct SparseRow {
    /// Columns, each with a count of the moves that lead there. A column may recur.
    pub(super) counts: Vec<(u16, u16)>,
    /// All the equally likely moves, those that leave the block included. Among the rows of one
    /// block, each such number divides the largest.
    pub(super) moves: u32,
}

impl SparseRow {
    fn moves_within(&self) -> u32 {
        self.counts.iter().map(|&(_, count)| u32::from(count)).sum()
    }
}

impl Block {
    /// No eigenvalue has a larger modulus.
    pub(super) fn largest_row_sum(&self) -> f64 {
        let sum = |row: &SparseRow| f64::from(row.moves_within()) / f64::from(row.moves);
        self.rows.iter().map(sum).fold(0.0, f64::max)
    }
}

/// A chain with the same eigenvalues as M, but for zeros.
struct Chain<'a> {
    nodes: usize,
    /// Where each of a node's equally likely moves leads.
    moves: Box<dyn Fn(usize) -> Moves<'a> + 'a>,
}

type Moves<'a> = Box<dyn Iterator<Item = usize> + 'a>;

impl<'a> Chain<'a> {
    fn of(graph: &'a IterationGraph) -> Self {
        match graph.step_kind() {
            StepKind::OneBit { .. } => Self {
                nodes: graph.states(),
                moves: Box::new(|x| Box::new(graph.unary_moves(x as u32).map(|y| y as usize))),
            },
            // Under the generalized rule a state moves to a uniform point of a subcube, its face.
            // So M is a product: from states to faces, then from faces to states. The product in
            // the other order has the same eigenvalues, but for zeros, and is often tiny.
            StepKind::Generalized => Self {
                nodes: graph.faces.len(),
                moves: Box::new(|face| {
                    Box::new(graph.faces[face].states().map(|y| graph.face_of[y as usize]))
                }),
            },
        }
    }

    /// The strongly connected components, by Tarjan's search without recursion.
    fn components(&self) -> Vec<Vec<usize>> {
        const DONE: usize = usize::MAX;
        // Where each node that has been seen lies in `open`, until its component is complete.
        let mut places = vec![None; self.nodes];
        let (mut open, mut components) = (Vec::new(), Vec::new());
        // For each node on the path: its place, the earliest that it reaches, and its moves left.
        // The search starts at an extra node, which moves to every other.
        let mut path: Vec<(usize, usize, Moves)> = vec![(DONE, 0, Box::new(0..self.nodes))];
        while let Some((place, earliest, moves)) = path.last_mut() {
            let Some(next) = moves.next() else {
                let (place, earliest) = (*place, *earliest);
                path.pop();
                if earliest == place {
                    let component: Vec<usize> = open.split_off(place);
                    component.iter().for_each(|&node| places[node] = Some(DONE));
                    components.push(component);
                } else if let Some((_, parents, _)) = path.last_mut() {
                    *parents = earliest.min(*parents);
                }
                continue;
            };
            if let Some(seen) = places[next] {
                *earliest = seen.min(*earliest);
            } else {
                places[next] = Some(open.len());
                path.push((open.len(), open.len(), (self.moves)(next)));
                open.push(next);
            }
        }
        components
    }

    fn block(&self, mut nodes: Vec<usize>) -> Block {
        nodes.sort_unstable();
        let row = |&node: &usize| {
            let mut targets: Vec<usize> = (self.moves)(node).collect();
            targets.sort_unstable();
            let runs = targets.chunk_by(usize::eq).flat_map(|run| run.chunks(u16::MAX.into()));
            let count =
                |run: &[_]| Some((nodes.binary_search(&run[0]).ok()? as u16, run.len() as u16));
            SparseRow { counts: runs.filter_map(count).collect(), moves: targets.len() as u32 }
        };
        let rows: Vec<SparseRow> = nodes.iter().map(row).collect();
        Block { closed: rows.iter().all(|row| row.moves_within() == row.moves), rows }
    }
}

pub(super) fn of(graph: &IterationGraph) -> Vec<Block> {
    let chain = Chain::of(graph);
    chain.components().into_iter().map(|nodes| chain.block(nodes)).collect()
}
