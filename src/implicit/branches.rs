//! The real branches of a curve at one point: which half-branch continues which, and how they touch.
//!
//! This is Newton's polygon method, in the rational form of Duval (*Rational Puiseux expansions*,
//! 1989). A branch with v^q ≈ z·u^m belongs to an edge of the polygon and a root z of that edge's
//! polynomial. The change u = s^q·w^a, v = s^m·w^b, with qb − ma = 1, is one to one off the axes and
//! takes the branch to the point s = 0, w = z. A simple root has one smooth branch there; a multiple
//! one is treated in the same way again. Coefficients are polynomials in one real algebraic number.

use num_integer::gcd;

use crate::error::{Error, Result};
use crate::graph::{LEFT, RIGHT, singularity_name};
use crate::poly::{BiPoly, IntPoly, TriPoly};
use crate::roots::{AlgebraicPoint, Fibration, PrimitiveElement, RealAlgebraic};

/// The real branches through a point.
#[derive(Default)]
pub struct Branches {
    pub branches: Vec<PuiseuxBranch>,
    /// The branch of each half-branch, anticlockwise from straight down.
    pub halves: Vec<usize>,
}

/// A branch, as the changes of variables that lead to it.
pub struct PuiseuxBranch(Vec<PuiseuxStage>);

#[derive(Clone, Copy)]
struct PuiseuxStage {
    /// The orders to which the two coordinates vanish along the branch; `usize::MAX` on an axis.
    orders: [usize; 2],
    /// Equal for the branches that belong to one root of one edge.
    root: usize,
}

/// The branch of each half-branch to the left and to the right, from the lowest.
type BranchSides = [Vec<usize>; 2];

impl Branches {
    /// The branches of a square-free polynomial. `None` if they need too large a number field.
    pub fn at(polynomial: &BiPoly, point: &AlgebraicPoint) -> Result<Option<Self>> {
        let lines = polynomial.content_x()?;
        let x_plus_u = BiPoly::new(vec![IntPoly::variable(), IntPoly::one()]);
        let rows = polynomial.div_coefficient(lines.clone())?;
        let rows = rows.coefficients().iter().map(|row| BiPoly::in_y(row).compose(&x_plus_u));
        let local = TriPoly::new(rows.collect::<Result<_>>()?);
        let mut found = Self::default();
        let Some([left, right]) = found.resolve_at(&local, point)? else { return Ok(None) };
        let line = point.x().is_root_of(&lines)?.then(|| found.add([usize::MAX, 1]));
        found.halves =
            line.into_iter().chain(right).chain(line).chain(left.into_iter().rev()).collect();
        Ok(Some(found))
    }

    fn add(&mut self, orders: [usize; 2]) -> usize {
        let root = self.branches.len();
        self.branches.push(PuiseuxBranch(vec![PuiseuxStage { orders, root }]));
        root
    }

    /// The branches of F(θ, u, v) through u = 0, v = c, where `point` is (θ, c).
    fn resolve_at(
        &mut self,
        local: &TriPoly,
        point: &AlgebraicPoint,
    ) -> Result<Option<BranchSides>> {
        let Some(field) = PrimitiveElement::of(point)? else { return Ok(None) };
        self.resolve(&field.translated(local)?, &field.generator)
    }

    /// The branches of F(θ, u, v) through the origin. F must not vanish on the line u = 0.
    fn resolve(&mut self, local: &TriPoly, theta: &RealAlgebraic) -> Result<Option<BranchSides>> {
        let corners = newton_polygon(local, theta)?;
        let axis = (corners[0][1] > 0).then(|| self.add([1, usize::MAX]));
        // For each side, the half-branches below and above the axis, from the nearest to it.
        let mut quadrants: [BranchSides; 2] = Default::default();
        for edge in corners.windows(2) {
            let chart = NewtonChart::new(edge[0], edge[1]);
            let mut roots = Fibration::new(chart.edge_polynomial(local)).fiber(theta)?.points;
            let mut negatives = 0;
            for root in &roots {
                negatives += usize::from(root.y().sign()? < 0);
            }
            // The distance from the axis grows with |w|, so negative roots are taken from the greatest.
            roots[..negatives].reverse();
            for (index, root) in roots.iter().enumerate() {
                let Some(sides) = self.resolve_root(local, &chart, root)? else { return Ok(None) };
                for (side, mut halves) in sides.into_iter().enumerate() {
                    if index < negatives {
                        halves.reverse();
                    }
                    let [u, v] = chart.are_positive([side == RIGHT, index >= negatives]);
                    quadrants[usize::from(u)][usize::from(v)].extend(halves);
                }
            }
        }
        let joined = |[below, above]: BranchSides| below.into_iter().rev().chain(axis).chain(above);
        Ok(Some(quadrants.map(|side| joined(side).collect())))
    }

    /// The branches that belong to one root of an edge, with their sides in that edge's chart.
    fn resolve_root(
        &mut self,
        local: &TriPoly,
        chart: &NewtonChart,
        root: &AlgebraicPoint,
    ) -> Result<Option<BranchSides>> {
        let first = self.branches.len();
        if root.multiplicity_in_fiber()? == 1 {
            self.add(chart.powers_of_s);
            return Ok(Some([LEFT, RIGHT].map(|_| vec![first])));
        }
        let sides = self.resolve_at(&chart.strict_transform(local), root)?;
        for PuiseuxBranch(stages) in &mut self.branches[first..] {
            let orders = chart.powers_of_s.map(|power| power * stages[0].orders[0]);
            stages.insert(0, PuiseuxStage { orders, root: first });
        }
        Ok(sides)
    }
}

/// The corners [i, j] of the Newton polygon of the terms u^i·v^j, from the lowest to the v axis.
fn newton_polygon(local: &TriPoly, theta: &RealAlgebraic) -> Result<Vec<[usize; 2]>> {
    let mut corners: Vec<[usize; 2]> = Vec::new();
    for (j, row) in local.coefficients().iter().enumerate() {
        let limit = corners.last().map_or(usize::MAX, |corner| corner[0]);
        for (i, coefficient) in row.coefficients().iter().enumerate().take(limit) {
            if theta.is_root_of(coefficient)? {
                continue;
            }
            while let [.., a, b] = corners[..]
                && (a[0] - b[0]) * (j - a[1]) <= (a[0] - i) * (b[1] - a[1])
            {
                corners.pop();
            }
            corners.push([i, j]);
            if i == 0 {
                return Ok(corners);
            }
            break;
        }
    }
    Err(Error::internal("a strict transform holds the exceptional line"))
}

/// The coordinates s and w that belong to an edge of the polygon.
struct NewtonChart {
    /// The lower end of the edge, and the number of lattice steps to the other.
    start: [usize; 2],
    steps: usize,
    /// [q, m] and [a, b]: the powers in u and in v.
    powers_of_s: [usize; 2],
    powers_of_w: [usize; 2],
}

impl NewtonChart {
    fn new(start: [usize; 2], end: [usize; 2]) -> Self {
        let (width, height) = (start[0] - end[0], end[1] - start[1]);
        let steps = gcd(width, height);
        let (q, m) = (height / steps, width / steps);
        // The least a for which b = (1 + ma)/q is whole. There is one, as q and m are coprime.
        let a = (0..).take_while(|a| (1 + m * a) % q != 0).count();
        Self { start, steps, powers_of_s: [q, m], powers_of_w: [a, (1 + m * a) / q] }
    }

    /// A polynomial in θ and w, whose roots in w are not zero.
    fn edge_polynomial(&self, local: &TriPoly) -> BiPoly {
        let ([i, j], [q, m]) = (self.start, self.powers_of_s);
        let term = |step: usize| local.coefficients()[j + q * step].coefficient(i - m * step);
        BiPoly::new((0..=self.steps).map(term).collect())
    }

    /// F in these coordinates, over the greatest power of s that divides it. The terms below the
    /// edge vanish at θ, so they are left out.
    fn strict_transform(&self, local: &TriPoly) -> TriPoly {
        let power = |[in_u, in_v]: [usize; 2], [i, j]: [usize; 2]| in_u * i + in_v * j;
        let least = power(self.powers_of_s, self.start);
        let mut rows: Vec<Vec<IntPoly>> = Vec::new();
        for (j, row) in local.coefficients().iter().enumerate() {
            for (i, coefficient) in row.coefficients().iter().enumerate() {
                let Some(s) = power(self.powers_of_s, [i, j]).checked_sub(least) else { continue };
                let w = power(self.powers_of_w, [i, j]);
                rows.resize(rows.len().max(w + 1), Vec::new());
                let row = &mut rows[w];
                row.resize(row.len().max(s + 1), IntPoly::zero());
                row[s] = coefficient.clone();
            }
        }
        TriPoly::new(rows.into_iter().map(BiPoly::new).collect())
    }

    /// Whether u and v are positive, given whether s and w are.
    fn are_positive(&self, [s, w]: [bool; 2]) -> [bool; 2] {
        [0, 1].map(|axis| {
            (s || self.powers_of_s[axis].is_multiple_of(2))
                == (w || self.powers_of_w[axis].is_multiple_of(2))
        })
    }
}

impl PuiseuxBranch {
    /// 1 if the branch is smooth.
    pub fn multiplicity(&self) -> usize {
        let [u, v] = self.0[0].orders;
        u.min(v)
    }

    /// For a smooth branch, whether its tangent is vertical.
    pub fn has_vertical_tangent(&self) -> bool {
        self.0[0].orders[0] > 1
    }

    /// Its own Milnor number, which is 2δ. A stage at which the coordinates vanish to orders u and v
    /// lowers 2δ by (u − 1)(v − 1) + gcd(u, v) − 1, and the last stage leaves a smooth branch.
    fn milnor(&self) -> usize {
        self.0
            .iter()
            .map(|&PuiseuxStage { orders: [u, v], .. }| (u - 1) * (v - 1) + gcd(u, v) - 1)
            .sum()
    }

    /// The intersection multiplicity with another branch, by Noether's formula.
    fn intersection(&self, other: &Self) -> usize {
        let mut total = 0;
        for (a, b) in self.0.iter().zip(&other.0) {
            let product = |axis: usize| a.orders[axis].saturating_mul(b.orders[1 - axis]);
            total += product(0).min(product(1));
            if a.root != b.root {
                break;
            }
        }
        total
    }
}

/// The name and the Milnor number of the point where just these branches meet.
pub fn classify(branches: &[&PuiseuxBranch]) -> Result<(String, usize)> {
    let (mut twice_delta, mut has_one_tangent) = (0, true);
    for (index, a) in branches.iter().enumerate() {
        twice_delta += a.milnor();
        for b in &branches[..index] {
            twice_delta += 2 * a.intersection(b);
            has_one_tangent &= a.intersection(b) > a.multiplicity() * b.multiplicity();
        }
    }
    let milnor = twice_delta + 1 - branches.len();
    let multiplicity = branches.iter().map(|branch| branch.multiplicity()).sum();
    let name = singularity_name(multiplicity, milnor, 2 * branches.len(), &|| Ok(has_one_tangent));
    Ok((name?, milnor))
}
