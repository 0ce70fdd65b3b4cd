//! Strip triangulation: the triangles between the two borders of a patch.
//!
//! Where the hull is thinner than the tolerance, a diagonal from one border to the other may join two
//! points that are joined already. It then gets a point in its middle, so that every edge of the
//! mesh has exactly two triangles.

use super::result::HullMesh;

/// A mesh in the making.
pub struct StripTriangulation {
    pub mesh: HullMesh,
    /// For each point, the earlier ones that it is joined to, once for each time.
    neighbours: Vec<Vec<usize>>,
}

impl StripTriangulation {
    /// For a mesh with no triangle yet.
    pub fn new(mesh: HullMesh) -> Self {
        Self { neighbours: vec![Vec::new(); mesh.points.len()], mesh }
    }

    /// Records an edge between two of the first points, and returns how often it was there already.
    pub fn join(&mut self, [a, b]: [usize; 2]) -> usize {
        let (known, earlier) = (&mut self.neighbours[a.max(b)], a.min(b));
        known.push(earlier);
        known.iter().filter(|&&point| point == earlier).count() - 1
    }

    /// Adds the triangles between two chains of points, on the left of `near`. Its step i is joined
    /// to the point `passed[i]` of `far`, unless a diagonal would then have no length.
    pub fn triangulate(&mut self, near: &[usize], far: &[usize], passed: &[usize]) {
        let (mut at, last) = ([0, 0], [near.len() - 1, far.len() - 1]);
        let mut has_triangle_behind = false;
        while at != last {
            let [i, j] = at;
            let moves = [[i + 1, j], [i, j + 1]];
            let wanted = usize::from(passed.get(i).is_none_or(|&target| j < target));
            let fits = |[i, j]: [usize; 2]| i <= last[0] && j <= last[1];
            let is_open = |to: [usize; 2]| fits(to) && (to == last || near[to[0]] != far[to[1]]);
            let stays = is_open(moves[wanted]) || !fits(moves[1 - wanted]);
            at = moves[if stays { wanted } else { 1 - wanted }];
            let (diagonal, tip) =
                ([far[j], near[i]], if at[0] > i { near[at[0]] } else { far[at[1]] });
            let is_triangle = diagonal[0] != diagonal[1] && !diagonal.contains(&tip);
            if is_triangle {
                self.mesh.triangles.push([diagonal[0], diagonal[1], tip]);
                if has_triangle_behind {
                    self.add_diagonal(diagonal);
                }
            }
            has_triangle_behind = is_triangle;
        }
    }

    /// For a diagonal between the latest triangles.
    fn add_diagonal(&mut self, [a, b]: [usize; 2]) {
        let repeats = self.join([a, b]);
        if repeats > 0 {
            let (from, to) = (self.mesh.points[a], self.mesh.points[b]);
            let share = 1.0 / (repeats + 1) as f64;
            let middle = self.mesh.points.len();
            self.mesh.points.push([0, 1, 2].map(|i| from[i] * (1.0 - share) + to[i] * share));
            self.bend(&[a, middle, b]);
            self.bend(&[b, middle, a]);
        }
    }

    /// Replaces the latest triangle with a side from the start of `path` to its end by a fan.
    pub fn bend(&mut self, path: &[usize]) {
        let (ends, triangles) = ([path[0], path[path.len() - 1]], &mut self.mesh.triangles);
        let opposite = |(index, &[a, b, c]): (usize, &[usize; 3])| {
            let turns = [[a, b, c], [b, c, a], [c, a, b]];
            turns.into_iter().find(|turn| turn[..2] == ends).map(|turn| (index, turn[2]))
        };
        if let Some((index, hub)) = triangles.iter().enumerate().rev().find_map(opposite) {
            triangles.remove(index);
            triangles.extend(path.windows(2).map(|pair| [pair[0], pair[1], hub]));
        }
    }
}
