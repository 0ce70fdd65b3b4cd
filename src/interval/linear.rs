//! Linear algebra on the Jacobian of n − 1 equations in n variables.

use super::boxes::{dot, precision_of};
use super::limits::charge;
use crate::error::Result;
use crate::number::AdaptiveInterval;

/// The Jacobian, times an approximate inverse of all its columns but one.
pub struct Preconditioned {
    /// The column left out: the variable that the others are to be functions of.
    pub axis: usize,
    /// The approximate inverse. Row k goes with the k-th of the other variables.
    pub inverse: Vec<Vec<AdaptiveInterval>>,
    pub product: Vec<Vec<AdaptiveInterval>>,
}

impl Preconditioned {
    /// With no `axis`, takes one along which the curve moves fast, measured against `scales`.
    /// `None` if the Jacobian's centre is singular.
    pub fn new(
        jacobian: &[Vec<AdaptiveInterval>],
        scales: &[f64],
        axis: Option<usize>,
    ) -> Result<Option<Self>> {
        let (count, dimension) = (jacobian.len(), scales.len());
        charge(3 * count * count * dimension + 20, precision_of(&jacobian[0]))?;
        let Some((axis, inverse)) = approximate_inverse(jacobian, scales, axis) else {
            return Ok(None);
        };
        let entry = |weights: &[AdaptiveInterval], column: usize| {
            let terms = weights.iter().zip(jacobian).map(|(weight, row)| weight * &row[column]);
            terms.fold(AdaptiveInterval::zero(), |sum, term| &sum + &term)
        };
        let row = |weights: &Vec<AdaptiveInterval>| {
            (0..dimension).map(|column| entry(weights, column)).collect()
        };
        Ok(Some(Self { axis, product: inverse.iter().map(row).collect(), inverse }))
    }

    /// Gaussian elimination on intervals. If it succeeds, every member of the Jacobian has full rank
    /// without the column of the axis.
    pub fn into_solver(self) -> Option<IntervalSolver> {
        let Self { axis, inverse, product: mut factors } = self;
        let along = factors.iter_mut().map(|row| row.remove(axis)).collect();
        for k in 0..factors.len() {
            factors[k][k].sign()?;
            factors[k][k] = factors[k][k].inverse();
            let (done, rest) = factors.split_at_mut(k + 1);
            for row in rest {
                row[k] = &row[k] * &done[k][k];
                for column in k + 1..row.len() {
                    row[column] = &row[column] - &(&row[k] * &done[k][column]);
                }
            }
        }
        Some(IntervalSolver { axis, inverse, factors, along })
    }
}

/// Gauss–Jordan elimination with full pivoting, on centres. Nothing rests on its accuracy.
fn approximate_inverse(
    jacobian: &[Vec<AdaptiveInterval>],
    scales: &[f64],
    axis: Option<usize>,
) -> Option<(usize, Vec<Vec<AdaptiveInterval>>)> {
    let (count, dimension) = (jacobian.len(), scales.len());
    let size = |row: &[AdaptiveInterval], column: usize| row[column].abs_upper() * scales[column];
    let mut rows = Vec::with_capacity(count);
    for (index, row) in jacobian.iter().enumerate() {
        let unit =
            (0..count).map(|column| AdaptiveInterval::from(f64::from(u8::from(column == index))));
        let norm = (0..dimension).map(|column| size(row, column)).sum::<f64>();
        rows.push((row.iter().map(AdaptiveInterval::middle).chain(unit).collect::<Vec<_>>(), norm));
    }
    let mut pivots: Vec<Option<usize>> = vec![None; dimension];
    for done in 0..count {
        let mut best = (0.0, 0, 0);
        for (index, (row, norm)) in rows.iter().enumerate().skip(done) {
            for column in (0..dimension).filter(|&c| pivots[c].is_none() && Some(c) != axis) {
                if size(row, column) / norm > best.0 {
                    best = (size(row, column) / norm, index, column);
                }
            }
        }
        let (_, index, column) = Some(best).filter(|best| best.0 > 0.0)?;
        rows.swap(done, index);
        pivots[column] = Some(done);
        let scale = rows[done].0[column].inverse();
        let pivot_row: Vec<AdaptiveInterval> =
            rows[done].0.iter().map(|e| (e * &scale).middle()).collect();
        for (row, _) in &mut rows {
            let factor = row[column].clone();
            row.iter_mut().zip(&pivot_row).for_each(|(e, p)| *e = (&*e - &(&factor * p)).middle());
        }
        rows[done].0 = pivot_row;
    }
    let inverse = pivots.iter().flatten().map(|&row| rows[row].0.split_off(dimension)).collect();
    Some((pivots.iter().position(Option::is_none)?, inverse))
}

/// Solves linear systems for every member of an interval Jacobian at once.
pub struct IntervalSolver {
    pub axis: usize,
    inverse: Vec<Vec<AdaptiveInterval>>,
    /// The two triangular factors, with inverted pivots on the diagonal.
    factors: Vec<Vec<AdaptiveInterval>>,
    /// The preconditioned column of the axis.
    along: Vec<AdaptiveInterval>,
}

impl IntervalSolver {
    /// Encloses the v with J·v = −`residual` that is zero on the axis.
    pub fn correction(&self, residual: &[AdaptiveInterval]) -> Vec<AdaptiveInterval> {
        self.substitute(self.inverse.iter().map(|row| dot(row, residual)).collect(), 0.0)
    }

    /// Encloses the v with J·v = 0 that is one on the axis.
    pub fn tangent(&self) -> Vec<AdaptiveInterval> {
        self.substitute(self.along.clone(), 1.0)
    }

    fn substitute(&self, mut values: Vec<AdaptiveInterval>, on_axis: f64) -> Vec<AdaptiveInterval> {
        for (k, row) in self.factors.iter().enumerate() {
            values[k] = -&(&values[k] + &dot(&row[..k], &values[..k]));
        }
        for (k, row) in self.factors.iter().enumerate().rev() {
            values[k] = &(&values[k] - &dot(&row[k + 1..], &values[k + 1..])) * &row[k];
        }
        values.insert(self.axis, on_axis.into());
        values
    }
}
