//! The diagonal blocks of M, one for each strongly connected component.
//!
//! If the components are put in a suitable order, M is block triangular, so its eigenvalues are
//! those of the blocks. Two blocks often share an eigenvalue. In M that eigenvalue is then very
//! sensitive to rounding, while in each block it is not.

use alloc::vec::Vec;

use super::chain::Chain;
use crate::boolean_map::IterationGraph;

/// A square matrix of probabilities whose graph is strongly connected.
pub(super) struct Block {
    pub(super) rows: Vec<SparseRow>,
    /// Whether no move leaves the block, so that every row sums to 1. A closed block has the
    /// eigenvalue 1, and its eigenvector is constant.
    pub(super) closed: bool,
}

/// A row of a block. The entry in a column is the number of moves that lead there, divided by
/// `moves`.
pub(super) struct SparseRow {
    /// The moves that stay within the block. A column may occur in several terms, which add up.
    pub(super) terms: Vec<Term>,
    /// The number of all moves from this row's node, including those that leave the block. It
    /// divides the largest such number in the block, so that number is a common denominator.
    pub(super) moves: u32,
}

/// A number of moves that lead to one column. The fields are narrow to save memory.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) column: u16,
    pub(super) count: u16,
}

/// The blocks of the Markov matrix of `graph`.
pub(super) fn of(graph: &IterationGraph) -> Vec<Block> {
    let chain = Chain::of(graph);
    chain.components().into_iter().map(|nodes| Block::new(&chain, nodes)).collect()
}

impl Block {
    fn new(chain: &Chain, mut nodes: Vec<usize>) -> Self {
        nodes.sort_unstable();
        let rows: Vec<_> = nodes.iter().map(|&node| SparseRow::new(chain, node, &nodes)).collect();
        let closed = rows.iter().all(|row| row.moves_within() == row.moves);
        Self { rows, closed }
    }

    /// The largest sum of a row. No eigenvalue has a larger modulus.
    pub(super) fn largest_row_sum(&self) -> f64 {
        self.rows.iter().map(SparseRow::sum).fold(0.0, f64::max)
    }
}

impl SparseRow {
    /// The row of `node`, in the block whose columns stand for the sorted `nodes`.
    fn new(chain: &Chain, node: usize, nodes: &[usize]) -> Self {
        let mut targets: Vec<usize> = chain.moves(node).collect();
        targets.sort_unstable();
        let mut terms = Vec::new();
        for same_target in targets.chunk_by(usize::eq) {
            let Ok(column) = nodes.binary_search(&same_target[0]) else {
                continue;
            };
            // All 2¹⁶ moves can lead to one node, and that is too many for one term.
            for part in same_target.chunks(u16::MAX.into()) {
                terms.push(Term { column: column as u16, count: part.len() as u16 });
            }
        }
        Self { terms, moves: targets.len() as u32 }
    }

    fn moves_within(&self) -> u32 {
        self.terms.iter().map(|term| u32::from(term.count)).sum()
    }

    fn sum(&self) -> f64 {
        f64::from(self.moves_within()) / f64::from(self.moves)
    }
}
