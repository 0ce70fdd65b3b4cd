//! Patches that pass through a node of the curve.
//!
//! As the two ends of a ruling approach the node along its two branches, the ruling shrinks to a
//! point. Beyond the node it grows again, and all the while (s, t) stays on one arc of the bisecant
//! curve. The parts before and after the node, the *lobes*, are therefore reported as one patch. If a
//! second pair of lobes passes through the same node, the two patches would cross there, so all four
//! lobes are kept apart.

use super::borders::{Border, Opposite};
use super::points::Points;
use super::sweep::TangentSweep;

/// The index of one border of each lobe, with the lobes of one patch in a row. A lobe that
/// continues the one before also has the end, start (0) or finish (1), at which both their borders
/// reach the node.
pub fn lobes(
    borders: &[Border],
    sweep: &TangentSweep,
    points: &Points,
) -> Vec<(usize, Option<usize>)> {
    let mut passages = Vec::new();
    for end in 0..2 {
        for from in 0..borders.len() {
            for to in 0..borders.len() {
                let node = shared_node(borders, sweep, points, [from, to], end);
                passages.extend(node.map(|node| NodePassage { from, to, end, node }));
            }
        }
    }
    // A passage is listed four times: in both directions, along both borders. A higher count means
    // that two patches cross at the node.
    let count = |node: usize| passages.iter().filter(|other| other.node == node).count();
    let passages: Vec<_> = passages.iter().filter(|passage| count(passage.node) == 4).collect();
    let leaving = |border: usize| passages.iter().filter(move |passage| passage.from == border);
    let (mut lobes, mut is_taken) = (Vec::new(), vec![false; borders.len()]);
    let outer = (0..borders.len()).filter(|&border| leaving(border).count() < 2);
    for first in outer.chain(0..borders.len()) {
        let mut next = Some((first, None));
        while let Some((border, end)) = next.filter(|&(border, _)| !is_taken[border]) {
            lobes.push((border, end));
            is_taken[border] = true;
            if let Opposite::Mirror(mirror) = borders[border].opposite {
                is_taken[mirror] = true;
            }
            let onward = leaving(border).find(|passage| Some(passage.end) != end);
            next = onward.map(|passage| (passage.to, Some(passage.end)));
        }
    }
    lobes
}

struct NodePassage {
    from: usize,
    to: usize,
    end: usize,
    node: usize,
}

/// The node, if two lobes reach one from opposite directions along both of its smooth branches.
fn shared_node(
    borders: &[Border],
    sweep: &TangentSweep,
    points: &Points,
    [a, b]: [usize; 2],
    end: usize,
) -> Option<usize> {
    let [Opposite::Mirror(c), Opposite::Mirror(d)] = [a, b].map(|own| borders[own].opposite) else {
        return None;
    };
    let common_event = |pair: [usize; 2], end: usize| {
        let [first, second] = pair.map(|border| borders[border].outermost(end));
        let event = sweep.event(first, end);
        let is_through = first.side != second.side && event == sweep.event(second, end);
        (is_through && !sweep.events[event].is_corner()).then_some(event)
    };
    let (s, t) = (common_event([a, b], end)?, common_event([c, d], 1 - end)?);
    points.at_event(s).filter(|&node| b != c && s != t && points.at_event(t) == Some(node))
}
