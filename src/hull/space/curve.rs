//! A bounded curve in space, in homogeneous coordinates.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::vector::{Vector, cross, dot};
use crate::error::{Error, Result};
use crate::hull::Bounded;
use crate::number::{Ball, precisions, sign_of};
use crate::parametric::{Domain, ExactParameter, Parametrization, TracedCurve};
use crate::poly::{BiPoly, IntPoly};
use crate::roots::Real;

/// For each coordinate, the other three, in the order that gives its cofactor the right sign.
pub const COFACTOR_ROWS: [[usize; 3]; 4] = [[1, 3, 2], [0, 2, 3], [0, 3, 1], [0, 1, 2]];

/// A parameter of one of the curves.
#[derive(Clone)]
pub struct CurvePlace {
    pub curve: usize,
    pub at: ExactParameter,
}

impl CurvePlace {
    /// Encloses the point, working with at least `bits` bits.
    pub fn point(&self, curves: &[SpaceCurve], bits: u32) -> Result<Vector> {
        curves[self.curve].point(&self.at, bits)
    }

    /// Encloses a positive multiple of the derivative.
    pub fn tangent(&self, curves: &[SpaceCurve], bits: u32) -> Result<Vector> {
        curves[self.curve].tangent(&self.at, bits)
    }

    /// Forms, and a polynomial in y that has no pole for a root, at one of whose roots they give
    /// this point.
    pub fn as_roots(&self, curves: &[SpaceCurve]) -> Result<([IntPoly; 4], BiPoly)> {
        let SpaceCurve { forms, degree, .. } = &curves[self.curve];
        let [above, below] = match self.at.finite().map(|t| (t, t.known_rational())) {
            None => [1, 0].map(BigInt::from),
            Some((_, Some(t))) => [t.numer().clone(), t.denom().clone()],
            Some((t, None)) => {
                return Ok((
                    forms.clone(),
                    BiPoly::in_y(&t.polynomial()?.cofactors(&forms[3])?.first),
                ));
            }
        };
        let [x, y, z, w] =
            forms.each_ref().map(|form| form.evaluate_fraction(&above, &below, *degree));
        Ok(([x?, y?, z?, w?].map(IntPoly::constant), BiPoly::variable()))
    }
}

/// The curve (x/w, y/w, z/w), where w has no root in the domain. It is proper, or constant.
#[derive(Clone)]
pub struct SpaceCurve {
    /// The first member of the list that is part of it.
    pub index: usize,
    pub bounded: Bounded,
    /// Whether it has an arc that is not straight. Any other curve counts as its ends.
    pub is_curved: bool,
    /// If it lies in just one plane: its equation's four coefficients, as a primitive polynomial.
    pub plane: Option<IntPoly>,
    /// x, y, z and w, read as forms of one degree. They have no common root.
    pub forms: [IntPoly; 4],
    pub degree: usize,
    /// The derivative times w².
    velocity: Vec<IntPoly>,
}

impl SpaceCurve {
    /// For a curve with three coordinates.
    pub fn new(index: usize, bounded: Bounded) -> Result<Self> {
        let (numerators, denominator) = bounded.curve.map.over_common_denominator()?;
        let forms = [0, 1, 2, 3].map(|axis| numerators.get(axis).unwrap_or(&denominator).clone());
        let degree = forms.iter().map(IntPoly::degree).max().unwrap_or(0);
        let (velocity, domain) = (bounded.curve.map.velocity()?, &bounded.curve.domain);
        let is_curved = degree > 1 && has_interval(domain);
        let mut this = Self { index, velocity, is_curved, plane: None, bounded, forms, degree };
        if this.bounded.affine_dimension()? == 2 {
            // Every plane through a tangent and another point is a multiple of that one.
            let planes = this.planes_through(&this.forms);
            let terms = planes.iter().flat_map(BiPoly::terms).map(|(i, j, _)| (i, j)).next();
            let plane = terms
                .map(|(i, j)| planes.iter().map(|p| p.coefficient(j).coefficient(i)).collect());
            this.plane = plane.map(|plane| IntPoly::new(plane).primitive()).transpose()?;
        }
        Ok(this)
    }

    /// A curve that stays at one point, for the parameter 0.
    pub fn at_point(point: &[BigRational; 3]) -> Result<Self> {
        let fraction = |c: &BigRational| {
            (IntPoly::constant(c.numer().clone()), IntPoly::constant(c.denom().clone()))
        };
        let map = Parametrization::new(&point.each_ref().map(fraction))?;
        let domain = Domain::new(&[], &[BigRational::default().into()])?;
        Self::new(0, Bounded { curve: TracedCurve { map, domain }, angle: None })
    }

    /// A parameter inside the domain, which must have an interval.
    pub fn sample(&self) -> Result<BigRational> {
        let cell = self.domain().cells(&[])?.pop();
        cell.map(|cell| cell.sample).ok_or_else(|| Error::internal("a curve has no arc"))
    }

    /// Those of some parameters that are in the domain.
    pub fn in_domain(&self, parameters: Vec<ExactParameter>) -> Result<Vec<ExactParameter>> {
        let kept = parameters.into_iter().map(|t| Ok(self.domain().contains(&t)?.then_some(t)));
        kept.filter_map(Result::transpose).collect()
    }

    /// The parameters of the domain at which the derivative vanishes, in order.
    pub fn cusps(&self) -> Result<Vec<ExactParameter>> {
        if !self.is_curved {
            return Ok(Vec::new());
        }
        let common = self.velocity.iter().try_fold(IntPoly::zero(), |all, part| all.gcd(part))?;
        let top = self.velocity.iter().map(IntPoly::degree).max().unwrap_or(0);
        self.in_domain(ExactParameter::roots(&common, common.degree() + 2 * self.degree - 2 - top)?)
    }

    /// One Plücker coordinate of the tangent.
    pub fn tangent_line(&self, i: usize, j: usize) -> IntPoly {
        let forms = &self.forms;
        &(&forms[i] * &forms[j].derivative()) - &(&forms[j] * &forms[i].derivative())
    }

    /// The plane through the tangent at x = s and the point that `forms` give at y = t.
    pub fn planes_through(&self, forms: &[IntPoly; 4]) -> [BiPoly; 4] {
        let term = |i, j, k: usize| BiPoly::in_y(&forms[k]).scaled(&self.tangent_line(i, j));
        COFACTOR_ROWS.map(|[i, j, k]| &(&term(i, j, k) + &term(j, k, i)) + &term(k, i, j))
    }

    /// The vector from the point at x = s to the one that `forms` give at y = t, times both weights.
    pub fn chords_to(&self, forms: &[IntPoly; 4]) -> [BiPoly; 3] {
        let product =
            |own: usize, other: usize| BiPoly::in_y(&forms[other]).scaled(&self.forms[own]);
        [0, 1, 2].map(|axis| &product(3, axis) - &product(axis, 3))
    }

    /// Forms of degree 3d − 2 in x = s, that all vanish where the derivative is zero or points at
    /// what `forms` give at y = t.
    pub fn aims_at(&self, forms: &[IntPoly; 4]) -> [BiPoly; 3] {
        let velocity = [0, 1, 2].map(|axis| BiPoly::constant(self.velocity[axis].clone()));
        cross::<BiPoly>(&velocity, &self.chords_to(forms))
    }

    /// The equation of a plane along the curve, times w.
    pub fn section(&self, plane: &IntPoly) -> IntPoly {
        let terms = self.forms.iter().zip(plane.coefficients());
        terms.fold(IntPoly::zero(), |sum, (form, c)| &sum + &form.scaled(c))
    }

    /// Vanishes where the tangent of `other` lies in this curve's plane, if it has one.
    pub fn plane_tangents(&self, other: &Self) -> Result<IntPoly> {
        let section = self.plane.as_ref().map_or_else(IntPoly::one, |plane| other.section(plane));
        section.gcd(&section.derivative())
    }

    /// Encloses a normal of its plane, that points away from `inner`.
    pub fn outward(&self, inner: &Vector, bits: u32) -> Option<Vector> {
        let [a, b, c, d] = [0, 1, 2, 3]
            .map(|i| Some(Ball::from_integer(&self.plane.as_ref()?.coefficient(i), bits)));
        let normal = [a?, b?, c?];
        let sign = (&dot::<Ball>(&normal, inner) + &d?).sign()?;
        Some(if sign < 0 { normal } else { normal.each_ref().map(|c| -c) })
    }

    pub fn domain(&self) -> &Domain {
        &self.bounded.curve.domain
    }

    /// Encloses x, y, z and w.
    pub fn homogeneous(&self, t: &ExactParameter, bits: u32) -> Result<Vec<Ball>> {
        enclose_forms(&self.forms, self.degree, t, bits)
    }

    /// Encloses the point, working with `bits` bits; `None` if that cannot tell it from a pole.
    pub fn enclose(&self, t: &ExactParameter, bits: u32) -> Result<Option<Vector>> {
        Ok(affine(&self.homogeneous(t, bits)?))
    }

    /// The same for every parameter in a ball.
    pub fn enclose_over(&self, t: &Ball) -> Result<Option<Vector>> {
        Ok(affine(&values_over(&self.forms, t)?))
    }

    /// Encloses the point at a parameter that is no pole, working with at least `bits` bits.
    pub fn point(&self, t: &ExactParameter, bits: u32) -> Result<Vector> {
        precisions(bits, |bits| self.enclose(t, bits))
    }

    /// Encloses a positive multiple of the second derivative, plus some multiple of the first, at a
    /// finite parameter.
    pub fn acceleration(&self, t: &ExactParameter, bits: u32) -> Result<Vector> {
        let rates = [0, 1, 2].map(|axis| self.velocity[axis].derivative());
        let values = enclose_forms(&rates, 0, t, bits)?;
        Ok([0, 1, 2].map(|axis| values[axis].clone()))
    }

    /// Encloses w² times the derivative. At infinity too it points the way that the parameter grows.
    pub fn tangent(&self, t: &ExactParameter, bits: u32) -> Result<Vector> {
        let values = enclose_forms(&self.velocity, 2 * self.degree - 2, t, bits)?;
        Ok([0, 1, 2].map(|axis| values[axis].clone()))
    }
}

/// Whether a domain is more than single points.
pub fn has_interval(domain: &Domain) -> bool {
    let singles = domain.points().len();
    singles == 0 || singles < domain.ends().len()
}

/// The equation of a plane that depends on x = s, at the point that `forms` give at y = t.
pub fn in_plane(plane: &[IntPoly; 4], forms: &[IntPoly; 4]) -> BiPoly {
    let terms = plane.iter().zip(forms);
    terms.fold(BiPoly::zero(), |sum, (c, form)| &sum + &BiPoly::in_y(form).scaled(c))
}

fn enclose_forms(
    forms: &[IntPoly],
    degree: usize,
    t: &ExactParameter,
    bits: u32,
) -> Result<Vec<Ball>> {
    let ExactParameter::Finite(t) = t else {
        return Ok(forms
            .iter()
            .map(|p| Ball::from_integer(&p.coefficient(degree), bits))
            .collect());
    };
    values_over(forms, &t.ball(bits)?)
}

/// Encloses the values of some polynomials on a ball.
pub fn values_over(forms: &[IntPoly], t: &Ball) -> Result<Vec<Ball>> {
    forms.iter().map(|form| form.enclose(t)).collect()
}

fn affine(values: &[Ball]) -> Option<Vector> {
    values[3].inverse().map(|inverse| [0, 1, 2].map(|axis| &values[axis] * &inverse))
}

/// The exact sign of a form of this degree. At infinity it is the sign far up the line.
pub fn sign_of_form(form: &IntPoly, degree: usize, t: &ExactParameter) -> Result<i8> {
    t.finite().map_or(Ok(sign_of(&form.coefficient(degree))), |t| t.sign_of(form))
}

/// Whether a parameter that grows from `start`, through infinity if need be, meets `first` before
/// `second`. It meets `start` at once.
pub fn meets_first(
    start: &ExactParameter,
    first: &ExactParameter,
    second: &ExactParameter,
) -> Result<bool> {
    let wraps = |t: &ExactParameter| t.compare(start).map(|order| order.is_lt());
    Ok(wraps(first)?.cmp(&wraps(second)?).then(first.compare(second)?).is_lt())
}
