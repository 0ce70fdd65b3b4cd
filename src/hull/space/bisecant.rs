//! The planes through a tangent line, and the bisecant curve (Katsamaki, equation 5.7).
//!
//! With P the homogeneous coordinates, of degree d, everything comes from one polynomial:
//!
//! H(s, t, u) = det(P(s), P′(s), P(t), P(u)) / ((s − t)²·(s − u)²·(t − u)).
//!
//! It vanishes where some plane holds the tangent at s and the points at t and u. It is symmetric
//! in t and u, and G(s, t) = H(s, t, t) vanishes where a plane is tangent at both s and t.
//!
//! Between two curves P and Q, G(s, t) is det(P(s), P′(s), Q(t), Q′(t)).

use std::rc::Rc;

use super::curve::SpaceCurve;
use crate::budget;
use crate::error::{Error, Result};
use crate::parametric::ExactParameter;
use crate::poly::{BiPoly, IntPoly, TriPoly};
use crate::roots::Fibration;

/// The algebra of a proper curve that lies in no plane. The variables x, y, z stand for s, t, u.
#[derive(Clone)]
pub struct Bisecant {
    /// H without its factor in s alone. Its degree in t and in u is d − 3.
    pub coplanarity: TriPoly,
    /// (t − u)·H. At each s its coefficients, forms of degree d − 2 in t, span the planes through
    /// the tangent: each is a plane's section of the curve, less the double root s.
    pub planes: TriPoly,
    /// G, square-free and without its factors in one variable.
    pub curve: Rc<Fibration>,

    /// The factor of H in s alone: its roots are where the derivative vanishes.
    pub cusp_form: IntPoly,
    /// Its degree as a form.
    pub cusp_degree: usize,
}

impl Bisecant {
    pub fn new(curve: &SpaceCurve) -> Result<Self> {
        let whole = coplanarity(curve)?;
        let mut cusp_form = IntPoly::zero();
        for row in whole.coefficients() {
            cusp_form = cusp_form.gcd(&row.content_x()?)?;
        }
        let coplanarity = primitive(&whole.div_coefficient(BiPoly::constant(cusp_form.clone()))?)?;
        let cusp_degree = 2 * curve.degree - 6 - coplanarity.degrees_xy()[0];
        let g = in_both_variables(&coplanarity.evaluate(&BiPoly::variable()))?;
        Ok(Self {
            planes: &coplanarity * &TriPoly::new(vec![BiPoly::variable(), -&BiPoly::one()]),
            coplanarity,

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

/// The bisecant curves of a solid hull's curves, alone and in pairs.
#[derive(Default)]
pub struct Bisecants {
    /// For each curve that lies in no plane.
    pub own: Vec<Option<Bisecant>>,
    /// G for each ordered pair of curved ones that lie in no common plane. It is square-free and
    /// has no factor in one variable.
    pairs: Vec<Vec<Option<Rc<Fibration>>>>,
}

impl Bisecants {
    pub fn new(curves: &[SpaceCurve]) -> Result<Self> {
        let mut this = Self::default();
        for (index, curve) in curves.iter().enumerate() {
            let is_twisted = curves.len() == 1 || curve.is_curved && curve.plane.is_none();
            let own = is_twisted.then(|| Bisecant::new(curve)).transpose()?;
            let mut row = Vec::new();
            for (place, other) in
                curves.iter().enumerate().filter(|_| is_twisted || curve.is_curved)
            {
                let are_coplanar = curve.plane.is_some() && curve.plane == other.plane;
                row.push(match &own {
                    Some(own) if place == index => Some(own.curve.clone()),
                    _ if are_coplanar || !other.is_curved => None,
                    _ => Some(Fibration::new(in_both_variables(&tangents_meet(curve, other))?)),
                });
            }
            this.own.push(own);
            this.pairs.push(row);
        }
        Ok(this)
    }

    /// G, with s on the first curve and t on the second, if they have one.
    pub fn between(&self, first: usize, second: usize) -> Option<&Rc<Fibration>> {
        self.pairs[first].get(second)?.as_ref()
    }

    /// The same, for curves that a patch is known to join.
    pub fn of_branch(&self, first: usize, second: usize) -> Result<&Rc<Fibration>> {
        self.between(first, second).ok_or_else(|| Error::internal("a patch has no bisecant curve"))
    }

    /// The algebra of a solid hull's only curve.
    pub fn alone(&self) -> Option<&Bisecant> {
        if let [only] = &self.own[..] { only.as_ref() } else { None }
    }
}

/// The product of two lines in Plücker coordinates, which is zero just when they are coplanar.
fn tangents_meet(first: &SpaceCurve, second: &SpaceCurve) -> BiPoly {
    let halves = [[0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2]];
    let all = halves.into_iter().flat_map(|[a, b, c, d]| [[a, b, c, d], [c, d, a, b]]);
    all.fold(BiPoly::zero(), |sum, [a, b, c, d]| {
        &sum + &BiPoly::in_y(&second.tangent_line(c, d)).scaled(&first.tangent_line(a, b))
    })
}

fn in_both_variables(polynomial: &BiPoly) -> Result<BiPoly> {
    without_factor_in_y(&polynomial.square_free_split()?.1)?.primitive()
}

/// H. Expanding along P(u), the cofactors are the plane through the tangent at s and the point at t.
fn coplanarity(curve: &SpaceCurve) -> Result<TriPoly> {
    let (s, t) = (BiPoly::constant(IntPoly::variable()), BiPoly::variable());
    let mut determinant = TriPoly::zero();
    for (form, cofactor) in curve.forms.iter().zip(curve.planes_through(&curve.forms)) {
        let cofactor = cofactor.div_exact(&(&s - &t).pow(2))?;
        budget::poll()?;
        let term = form.map(|c| cofactor.scaled(&IntPoly::constant(c.clone())));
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
