//! The planes through a tangent line, and the bisecant curve (Katsamaki, equation 5.7).
//!
//! With P the homogeneous coordinates, of degree d, everything comes from one polynomial:
//!
//! H(s, t, u) = det(P(s), P′(s), P(t), P(u)) / ((s − t)²·(s − u)²·(t − u)).
//!
//! It vanishes where some plane holds the tangent at s and the points at t and u. It is symmetric
//! in t and u, and G(s, t) = H(s, t, t) vanishes where a plane is tangent at both s and t.

use std::rc::Rc;

use super::curve::SpaceCurve;
use crate::budget;
use crate::error::Result;
use crate::parametric::ExactParameter;
use crate::poly::{BiPoly, IntPoly, TriPoly};
use crate::roots::Fibration;

/// The algebra of a proper curve that lies in no plane. The variables x, y, z stand for s, t, u.
pub struct Bisecant {
    /// H without its factor in s alone. Its degree in t and in u is d − 3.
    pub coplanarity: TriPoly,
    /// (t − u)·H. At each s its coefficients, forms of degree d − 2 in t, span the planes through
    /// the tangent: each is a plane's section of the curve, less the double root s.
    pub planes: TriPoly,
    /// G, square-free and without its factors in one variable.
    pub curve: Rc<Fibration>,
    /// The same in 1/s, to look at s = ∞.
    pub curve_at_infinity: Rc<Fibration>,
    /// The factor of H in s alone: its roots are where the derivative vanishes.
    pub cusp_form: IntPoly,
    /// Its degree as a form.
    pub cusp_degree: usize,
}

impl Bisecant {
    pub fn new(curve: &SpaceCurve) -> Result<Self> {
        let whole = coplanarity(&curve.forms)?;
        let mut cusp_form = IntPoly::zero();
        for row in whole.coefficients() {
            cusp_form = cusp_form.gcd(&row.content_x()?)?;
        }
        let coplanarity = primitive(&whole.div_coefficient(BiPoly::constant(cusp_form.clone()))?)?;
        let cusp_degree = 2 * curve.degree - 6 - coplanarity.degrees_xy()[0];
        let (_, in_both) = coplanarity.evaluate(&BiPoly::variable()).square_free_split()?;
        let g = without_factor_in_y(&in_both)?.primitive()?;
        Ok(Self {
            planes: &coplanarity * &TriPoly::new(vec![BiPoly::variable(), -&BiPoly::one()]),
            coplanarity,
            curve_at_infinity: Fibration::new(reversed_in_x(&g, g.degree_x())),
            curve: Fibration::new(g),
            cusp_form,
            cusp_degree,
        })
    }

    /// G, square-free and without its factors in one variable.
    pub fn polynomial(&self) -> &BiPoly {
        self.curve.polynomial()
    }

    /// The real parameters at which the derivative vanishes, and perhaps some poles.
    pub fn cusps(&self) -> Result<Vec<ExactParameter>> {
        ExactParameter::roots(&self.cusp_form, self.cusp_degree)
    }
}

/// H. Expanding along P(u), the cofactors are the plane through the tangent at s and the point at t.
fn coplanarity(forms: &[IntPoly; 4]) -> Result<TriPoly> {
    let line = |i: usize, j: usize| {
        &(&forms[i] * &forms[j].derivative()) - &(&forms[j] * &forms[i].derivative())
    };
    let (s, t) = (BiPoly::constant(IntPoly::variable()), BiPoly::variable());
    let mut determinant = TriPoly::zero();
    for (last, [i, j, k]) in [[1, 3, 2], [0, 2, 3], [0, 3, 1], [0, 1, 2]].into_iter().enumerate() {
        let term = |i, j, k: usize| BiPoly::in_y(&forms[k]).scaled(&line(i, j));
        let cofactor = &(&term(i, j, k) + &term(j, k, i)) + &term(k, i, j);
        let cofactor = cofactor.div_exact(&(&s - &t).pow(2))?;
        budget::poll()?;
        let term = forms[last].map(|c| cofactor.scaled(&IntPoly::constant(c.clone())));
        determinant = &determinant + &term;
    }
    [&s, &s, &t].into_iter().try_fold(determinant, |rest, root| {
        rest.div_exact(&TriPoly::new(vec![-root, BiPoly::one()]))
    })
}

fn primitive(polynomial: &TriPoly) -> Result<TriPoly> {
    let terms = polynomial.coefficients().iter().flat_map(BiPoly::terms);
    let content = IntPoly::new(terms.map(|(_, _, c)| c.clone()).collect()).content()?;
    polynomial.div_coefficient(BiPoly::constant(IntPoly::constant(content)))
}

pub fn without_factor_in_y(polynomial: &BiPoly) -> Result<BiPoly> {
    polynomial.div_exact(&BiPoly::in_y(&polynomial.transposed().content_x()?))
}

/// x^degree · p(1/x, y).
pub fn reversed_in_x(polynomial: &BiPoly, degree: usize) -> BiPoly {
    polynomial.map(|row| row.reversed(degree))
}
