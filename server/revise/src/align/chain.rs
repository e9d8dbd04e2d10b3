//! The best way to pair two sequences without crossing.

/// A possible pairing of two positions.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Edge {
    pub old: usize,
    pub new: usize,
    pub weight: f32,
}

/// The edges of greatest total weight that rise on both sides, in order. Takes n log n.
pub(crate) fn heaviest_chain(mut edges: Vec<Edge>) -> Vec<Edge> {
    if edges.windows(2).all(|pair| pair[0].old < pair[1].old && pair[0].new < pair[1].new) {
        return edges;
    }
    // Falling `new` within one `old` keeps two edges of one position out of the same chain.
    edges.sort_unstable_by_key(|edge| (edge.old, std::cmp::Reverse(edge.new)));
    let first = edges.iter().map(|edge| edge.new).min().unwrap_or(0);
    let width = edges.iter().map(|edge| edge.new - first + 1).max().unwrap_or(0);
    // A Fenwick tree of the heaviest chain that ends before each `new`: its weight and last edge.
    let mut tree: Vec<(f64, Option<usize>)> = vec![(0.0, None); width + 1];
    let best_before = |tree: &[(f64, Option<usize>)], end: usize| {
        let cells = std::iter::successors(Some(end), |&at| (at > 0).then(|| at & (at - 1)));
        cells.map(|at| tree[at]).fold((0.0, None), |a, b| if b.0 > a.0 { b } else { a })
    };
    let mut previous = Vec::with_capacity(edges.len());
    for (index, edge) in edges.iter().enumerate() {
        let (weight, last) = best_before(&tree, edge.new - first);
        previous.push(last);
        let (total, mut at) = (weight + f64::from(edge.weight), edge.new - first + 1);
        while at <= width {
            if total > tree[at].0 {
                tree[at] = (total, Some(index));
            }
            at += 1 << at.trailing_zeros();
        }
    }
    let backwards = std::iter::successors(best_before(&tree, width).1, |&index| previous[index]);
    let mut chain: Vec<Edge> = backwards.map(|index| edges[index]).collect();
    chain.reverse();
    chain
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chain(edges: &[(usize, usize, f32)]) -> Vec<(usize, usize)> {
        let edges = edges.iter().map(|&(old, new, weight)| Edge { old, new, weight }).collect();
        heaviest_chain(edges).iter().map(|edge| (edge.old, edge.new)).collect()
    }

    #[test]
    fn weight_counts_and_not_length() {
        assert_eq!(chain(&[(0, 2, 1.0), (1, 0, 1.0), (2, 1, 1.0)]), [(1, 0), (2, 1)]);
        assert_eq!(chain(&[(0, 2, 3.0), (1, 0, 1.0), (2, 1, 1.0)]), [(0, 2)]);
    }

    #[test]
    fn a_position_is_used_once() {
        assert_eq!(chain(&[(0, 0, 1.0), (0, 1, 2.0), (1, 1, 0.5)]), [(0, 1)]);
    }
}
