//! The segments that path data is read as.

use num_bigint::BigInt;

use crate::poly::IntPoly;

/// The point (x/w, y/w) with weight w, as [x, y, w].
pub type Control = [BigInt; 3];

/// One segment of a path, traced as its parameter goes from 0 to 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Bezier {
    /// How many segments come before it. Every command but a move counts, once for each repeat.
    pub index: usize,
    /// Whether it is the first to be drawn after a move.
    pub starts_subpath: bool,
    /// Two to four. The weights are positive and equal, except on an elliptical arc, where the
    /// middle one may have any sign. The denominator that they give is positive on the segment.
    pub controls: Vec<Control>,
    /// What an elliptical arc is part of.
    pub ellipse: Option<Ellipse>,
}

impl Bezier {
    /// x, y and w as polynomials in the parameter.
    pub fn polynomials(&self) -> [IntPoly; 3] {
        [0, 1, 2].map(|axis| {
            IntPoly::new(power_basis(self.controls.iter().map(|row| row[axis].clone()).collect()))
        })
    }
}

/// The shape of an elliptical arc.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ellipse {
    /// Enlarged, if those given could not span the chord.
    pub radii: [f64; 2],
    /// The rotation of the first axis.
    pub degrees: f64,
    /// If not, the controls describe an arc with the same ends, whose radii are off by a factor
    /// within 1e-19 of one, and whose rotation is off by less than 1e-13 degrees.
    pub is_exact: bool,
}

/// The coefficients, constant term first, of the polynomial with these Bernstein coefficients.
pub fn power_basis(mut terms: Vec<BigInt>) -> Vec<BigInt> {
    // The coefficient of t^k is C(degree, k) times the k-th forward difference.
    let degree = terms.len().saturating_sub(1);
    for order in 1..=degree {
        for index in (order..=degree).rev() {
            terms[index] = &terms[index] - &terms[index - 1];
        }
    }
    let mut binomial = BigInt::from(1);
    for (k, term) in terms.iter_mut().enumerate().take(degree).skip(1) {
        binomial = binomial * (degree + 1 - k) / k;
        *term *= &binomial;
    }
    terms
}
