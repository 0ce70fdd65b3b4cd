//! The points of the curve that may be vertices of the hull, and exact tests on them.
//!
//! A determinant of homogeneous coordinates that enclosures cannot tell from zero is an algebraic
//! number of known degree and height. By Liouville's inequality it is zero once it is small enough.

use std::cell::RefCell;
use std::rc::Rc;

use super::angle_ends::AngleEnd;
use super::curve::{COFACTOR_ROWS, CurvePlace, SpaceCurve};
use super::events::HullEvent;
use super::vector::{Vector, cross, dot, height, may_vanish, minus, normal};
use crate::error::Result;
use crate::number::{Ball, Magnitude, precisions};
use crate::parametric::ExactParameter;
use crate::poly::IntPoly;
use crate::roots::{BITS_BEFORE_ALGEBRA, BestEnclosure, Real, RealAlgebraic};

/// A rounding in the input moves points by some power of 2^-53. These precisions tell them apart at
/// a fraction of the cost of algebra.
const BITS_FOR_NEAR_MISSES: [u32; 2] = [384, 1536];

/// Distinct points.
pub struct Points<'a> {
    curves: &'a [SpaceCurve],
    /// Square-free polynomials, whose common factors lower the degrees of the parameters.
    pub factors: Vec<IntPoly>,
    pub list: Vec<HullPoint>,
    /// The triples, in increasing order, that algebra has been asked about, and its answers.
    collinear: RefCell<Vec<([usize; 3], bool)>>,
}

pub struct HullPoint {
    /// The events known to reach it.
    pub events: Vec<usize>,
    /// The parameters of those events; the first is the one that computations use.
    pub places: Vec<CurvePlace>,
    /// Those of the parameters at which every supporting plane is tangent.
    smooth: Vec<CurvePlace>,
    position: BestEnclosure<Rc<Vector>>,
}

impl<'a> Points<'a> {
    pub fn new(curves: &'a [SpaceCurve], factors: Vec<IntPoly>) -> Self {
        Self { curves, factors, list: Vec::new(), collinear: RefCell::default() }
    }

    /// Adds the point at the event of this index, unless it is there already.
    pub fn add(&mut self, index: usize, event: &HullEvent) -> Result<()> {
        if self.at_event(index).is_some() {
            return Ok(());
        }
        let point = self.add_place(&event.place())?;
        let point = &mut self.list[point];
        point.events.push(index);
        point.smooth.extend((!event.is_corner()).then(|| event.place()));
        Ok(())
    }

    /// The index of the point at a parameter, which is added if it is new.
    pub fn add_place(&mut self, place: &CurvePlace) -> Result<usize> {
        let position = Rc::new(place.point(self.curves, BITS_BEFORE_ALGEBRA)?);
        let mut index = 0;
        while index < self.list.len() && !self.coincides(index, place, &position)? {
            index += 1;
        }
        if index == self.list.len() {
            let position = BestEnclosure::new(BITS_BEFORE_ALGEBRA, position);
            self.list.push(HullPoint { events: vec![], places: vec![], smooth: vec![], position });
        }
        self.list[index].places.push(place.clone());
        Ok(index)
    }

    /// Whether a point is in a plane, given by the four coefficients of its equation.
    pub fn is_in_plane(&self, index: usize, plane: &IntPoly) -> Result<bool> {
        let CurvePlace { curve, at } = &self.list[index].places[0];
        at.is_root_of(&self.curves[*curve].section(plane), self.curves[*curve].degree)
    }

    /// The point of an event that has been added.
    pub fn at_event(&self, event: usize) -> Option<usize> {
        self.list.iter().position(|point| point.events.contains(&event))
    }

    /// One parameter for each point.
    pub fn places(&self) -> Vec<CurvePlace> {
        self.list.iter().map(|point| point.places[0].clone()).collect()
    }

    /// Encloses a point, working with at least `bits` bits.
    pub fn position(&self, index: usize, bits: u32) -> Result<Rc<Vector>> {
        let point = &self.list[index];
        point.position.get(bits, &|| point.places[0].point(self.curves, bits).map(Rc::new))
    }

    /// Whether the curve is at a point for this parameter.
    pub fn is_at(&self, index: usize, t: &CurvePlace) -> Result<bool> {
        self.coincides(index, t, &t.point(self.curves, BITS_BEFORE_ALGEBRA)?)
    }

    fn coincides(&self, index: usize, t: &CurvePlace, position: &Vector) -> Result<bool> {
        if !may_vanish(&minus::<Ball>(&*self.position(index, 0)?, position)) {
            return Ok(false);
        }
        // Algebra on parameters of low degree costs less than more precision.
        let is_dear = |t: &CurvePlace| t.at.finite().is_some_and(|t| t.degree() > 8);
        let is_dear = is_dear(t) || is_dear(&self.list[index].places[0]);
        for bits in BITS_FOR_NEAR_MISSES.into_iter().filter(|_| is_dear) {
            if !may_vanish(&minus::<Ball>(
                &*self.position(index, bits)?,
                &t.point(self.curves, bits)?,
            )) {
                return Ok(false);
            }
        }
        let [own, other] =
            [&self.list[index].places[0], t].map(|t| self.curves[t.curve].bounded.point(&t.at));
        own.iter().zip(&other).try_fold(true, |all, (a, b)| Ok(all && a.compare(b)?.is_eq()))
    }

    /// False proves that only one supporting plane can hold the segment between two points: a
    /// tangent at the first is not along it.
    pub fn may_pivot(&self, from: usize, to: usize, bits: u32) -> Result<bool> {
        let chord = minus::<Ball>(&*self.position(to, bits)?, &*self.position(from, bits)?);
        self.list[from].smooth.iter().try_fold(true, |all, t| {
            Ok(all && may_vanish(&cross::<Ball>(&t.tangent(self.curves, bits)?, &chord)))
        })
    }

    /// Whether three points are on one line.
    pub fn are_collinear(&self, mut triple: [usize; 3]) -> Result<bool> {
        triple.sort_unstable();
        if triple[0] == triple[1] || triple[1] == triple[2] {
            return Ok(true);
        }
        let [a, b, c] = triple.map(|index| self.position(index, 0));
        if !may_vanish(&normal(&*a?, &*b?, &*c?)) {
            return Ok(false);
        }
        if let Some((_, answer)) = self.collinear.borrow().iter().find(|known| known.0 == triple) {
            return Ok(*answer);
        }
        let answer = self.are_dependent(&triple)?;
        self.collinear.borrow_mut().push((triple, answer));
        Ok(answer)
    }

    /// 1 if `point` is on the side of a true triangle from which it is counter-clockwise, −1 if it
    /// is on the other, and 0 if it is in its plane.
    pub fn side(&self, triangle: [usize; 3], point: usize) -> Result<i8> {
        let sign = |bits| {
            let [a, b, c] = triangle.map(|index| self.position(index, bits));
            Ok(height([&*a?, &*b?, &*c?], &*self.position(point, bits)?).sign())
        };
        if let Some(sign) = sign(0)? {
            return Ok(sign);
        }
        let [a, b, c] = triangle;
        if triangle.contains(&point) || self.are_dependent(&[a, b, c, point])? {
            return Ok(0);
        }
        precisions(BITS_BEFORE_ALGEBRA, sign)
    }

    /// Whether the homogeneous coordinates of three or four distinct points are dependent.
    fn are_dependent(&self, points: &[usize]) -> Result<bool> {
        for bits in BITS_FOR_NEAR_MISSES {
            let places = points.iter().map(|&index| &self.list[index].places[0]);
            let columns = places.map(|t| self.curves[t.curve].homogeneous(&t.at, bits));
            if largest_minors(&columns.collect::<Result<Vec<_>>>()?).iter().any(Ball::excludes_zero)
            {
                return Ok(false);
            }
        }
        let parameters = points.iter().map(|&index| {
            let CurvePlace { curve, at } = &self.list[index].places[0];
            Ok(CurvePlace { curve: *curve, at: self.simplest(at)? })
        });
        let parameters = parameters.collect::<Result<Vec<_>>>()?;
        let gap = self.gap(&parameters)?;
        let enough = u32::try_from(-gap.log2()).unwrap_or(u32::MAX / 2);
        // A smaller start is wasted if the points are dependent, as by now they nearly always are.
        precisions(enough.min(1 << 16) + enough.min(1 << 16) / 8 + 256, |bits| {
            let columns = parameters.iter().map(|t| self.curves[t.curve].homogeneous(&t.at, bits));
            let minors = largest_minors(&columns.collect::<Result<Vec<_>>>()?);
            if minors.iter().any(Ball::excludes_zero) {
                return Ok(Some(false));
            }
            Ok(minors.iter().all(|minor| minor.abs_upper() < gap).then_some(true))
        })
    }

    /// The same parameter, as a root of the smallest polynomial that gcds reveal.
    fn simplest(&self, parameter: &ExactParameter) -> Result<ExactParameter> {
        let ExactParameter::Finite(t) = parameter else { return Ok(ExactParameter::Infinity) };
        if let Some(value) = t.to_rational()? {
            return Ok(value.into());
        }
        let mut polynomial = (*t.polynomial()?).clone();
        for factor in &self.factors {
            let split = polynomial.cofactors(factor)?;
            polynomial = if t.is_root_of(&split.gcd)? { split.gcd } else { split.first };
        }
        let candidates = RealAlgebraic::roots_of_square_free(&polynomial)?;
        let enclose = |bits| t.ball(bits).map(Some);
        RealAlgebraic::among(&candidates, &enclose).map(ExactParameter::Finite)
    }

    /// A minor at these distinct parameters that is not zero is at least this large.
    ///
    /// Let them generate a field of degree at most D, and be roots of polynomials pᵢ of degrees nᵢ.
    /// A polynomial of degree d in each and of norm N is then at least N^-D · ∏ ‖pᵢ‖^(−d·D/nᵢ).
    fn gap(&self, parameters: &[CurvePlace]) -> Result<Magnitude> {
        let bits = |norm: Magnitude| (norm.log2() + 1) as f64;
        let (mut field_degree, mut height, mut defining) = (1.0, 0.0, Vec::new());
        let (mut angles, mut other_degrees) = (Vec::new(), 1.0);
        for CurvePlace { curve, at } in parameters {
            let SpaceCurve { forms, degree, .. } = &self.curves[*curve];
            height += bits(forms.iter().fold(Magnitude::ZERO, |sum, form| sum + form.norm()));
            let Some(polynomial) = at.finite().map(RealAlgebraic::polynomial).transpose()? else {
                continue;
            };
            let own = (curve, polynomial.clone());
            let choices = (polynomial.degree()
                - defining.iter().filter(|other| **other == own).count())
                as f64;
            field_degree *= choices;
            let mut own_height = bits(polynomial.norm()) / polynomial.degree() as f64;
            match AngleEnd::of_any_degree(at)? {
                // If its polynomial is reducible, a cyclotomic degree has no factor nᵢ to spare. But
                // such a tangent is i(1 − ζ)/(1 + ζ), whose height is at most one bit.
                Some(angle) => {
                    own_height = own_height.max(1.0);
                    angles.push(angle);
                }
                None => other_degrees *= polynomial.degree() as f64,
            }
            height += *degree as f64 * own_height;
            defining.push(own);
        }
        let field_degree =
            f64::min(field_degree, other_degrees * AngleEnd::field_degree(&angles) as f64);
        Ok(Magnitude::power_of_two(-((field_degree * height).min(1e12) as i64) - 2))
    }
}

/// The four minors of three columns, or the determinant of four, up to sign.
fn largest_minors(columns: &[Vec<Ball>]) -> Vec<Ball> {
    let minor = |rows: [usize; 3]| {
        let [a, b, c] = [0, 1, 2].map(|column| rows.map(|row| columns[column][row].clone()));
        dot::<Ball>(&a, &cross::<Ball>(&b, &c))
    };
    let minors = COFACTOR_ROWS.map(minor);
    match columns.get(3) {
        Some(last) => {
            vec![minors.iter().zip(last).fold(Ball::zero(), |sum, (a, b)| sum.plus_product(a, b))]
        }
        None => minors.into(),
    }
}
