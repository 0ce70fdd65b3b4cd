//! The triangles between the two borders of a patch.

use super::shape::Side;

/// The triangles between two chains of points, on the left of `near`. Its step i is joined to about
/// the point `passed[i]` of `far`; those must not decrease.
pub fn zip(near: &[usize], far: &[usize], mut passed: Vec<usize>) -> Vec<[usize; 3]> {
    if far.len() > 1 {
        avoid_repeated_edges(near, far, &mut passed);
    }
    let (mut triangles, mut at) = (Vec::new(), 0);
    for (index, target) in passed.into_iter().chain([far.len() - 1]).enumerate() {
        triangles.extend((at..target).map(|step| [far[step + 1], far[step], near[index]]));
        triangles.extend(near.get(index + 1).map(|&next| [near[index], next, far[target]]));
        at = target;
    }
    triangles.retain(|[a, b, c]| a != b && b != c && c != a);
    triangles
}

/// Where a chain turns back, its two ways must be joined to different points of the other. Beside
/// an end that the chains share, they are joined straight across.
fn avoid_repeated_edges(near: &[usize], far: &[usize], passed: &mut [usize]) {
    let (last, steps) = (far.len() - 1, passed.len());
    let turns = |chain: &[usize]| -> Vec<usize> {
        (1..chain.len() - 1).filter(|&index| chain[index - 1] == chain[index + 1]).collect()
    };
    let [starts_shut, ends_shut] = [near[0] == far[0], near[steps] == far[last]];
    let (least, most) = (usize::from(starts_shut), last - usize::from(ends_shut));
    passed.iter_mut().for_each(|target| *target = (*target).clamp(least, most));
    for turn in turns(near) {
        let before = passed[turn - 1].min(most - 1);
        passed[..turn].iter_mut().for_each(|target| *target = before.min(*target));
        passed[turn..].iter_mut().for_each(|target| *target = (before + 1).max(*target));
    }
    for turn in turns(far) {
        let inner = usize::from(starts_shut)..steps - usize::from(ends_shut);
        let place =
            passed.partition_point(|&target| target < turn).clamp(inner.start, inner.end - 1);
        passed[place] = turn;
    }
    if starts_shut {
        passed[0] = 0;
    }
    if ends_shut {
        passed[steps - 1] = last;
    }
}

/// Replaces the triangle along a ruling by a fan, if the ruling has several sides.
pub fn split_at_joints(triangles: &mut Vec<[usize; 3]>, ruling: &[Side]) {
    let [first, .., last] = ruling else { return };
    let ends = [first.vertices[0], last.vertices[1]];
    let opposite = |&[a, b, c]: &[usize; 3]| {
        [[a, b, c], [b, c, a], [c, a, b]].into_iter().find(|t| t[..2] == ends).map(|t| t[2])
    };
    if let Some(index) = triangles.iter().position(|triangle| opposite(triangle).is_some()) {
        let hub = opposite(&triangles.swap_remove(index)).unwrap_or_default();
        triangles.extend(ruling.iter().map(|side| [side.vertices[0], side.vertices[1], hub]));
    }
}
