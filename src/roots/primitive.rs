//! Primitive elements: both coordinates of an algebraic point as rational functions of one number.

use num_rational::BigRational;

use super::{AlgebraicPoint, Real, RealAlgebraic};
use crate::budget;
use crate::error::Result;
use crate::number::Ball;
use crate::poly::{BiPoly, IntPoly, TriPoly};

/// The greatest degree of a generator that needs a resultant.
const MAX_DEGREE: usize = 160;

/// A generator θ of the field Q(x, y) of a point.
pub struct PrimitiveElement {
    /// θ.
    pub generator: RealAlgebraic,
    /// x and y, each as a numerator and a denominator in θ.
    coordinates: [[IntPoly; 2]; 2],
}

impl PrimitiveElement {
    /// `None` if θ might have a degree above `MAX_DEGREE`.
    pub fn of(point: &AlgebraicPoint) -> Result<Option<Self>> {
        let constant = |value: &BigRational| {
            [value.numer(), value.denom()].map(|term| IntPoly::constant(term.clone()))
        };
        let theta = || [IntPoly::variable(), IntPoly::one()];
        let (x, curve) = (point.x().clone(), point.curve());
        let (generator, coordinates) = match point.rational_coordinates()? {
            [Some(a), Some(b)] => (x, [constant(&a), constant(&b)]),
            [None, Some(b)] => (x, [theta(), constant(&b)]),
            [Some(a), None] => {
                let enclose = |bits| point.y().ball(bits).map(Some);
                (RealAlgebraic::root_within(&curve.at_x(&a)?, &enclose)?, [constant(&a), theta()])
            }
            // The only root of the fiber is the mean of its roots.
            [None, None] if point.multiplicity_in_fiber()? == curve.degree() => {
                let mean = curve.leading().scaled(&curve.degree().into());
                (x, [theta(), [-&curve.coefficient(curve.degree() - 1), mean]])
            }
            [None, None] => return Self::by_shearing(point),
        };
        Ok(Some(Self { generator, coordinates }))
    }

    /// θ = x + slope·y, for the first slope at which no other zero of the two defining polynomials
    /// gives the same θ. Their gcd there is then the first subresultant, whose root is y.
    fn by_shearing(point: &AlgebraicPoint) -> Result<Option<Self>> {
        let curve = point.curve();
        let defining = point.x().polynomial()?.cofactors(&curve.content_x()?)?.first;
        if defining.degree() * curve.degree() > MAX_DEGREE {
            return Ok(None);
        }
        let defining = BiPoly::constant(defining);
        let mut slope = 0;
        loop {
            budget::poll()?;
            slope += 1;
            let (p, q) = (defining.sheared(slope)?, curve.sheared(slope)?);
            if q.degree() < 2 {
                continue;
            }
            let generator = RealAlgebraic::root_within(&p.resultant(&q)?, &|bits| {
                let (x, y) = (point.x().ball(bits)?, point.y().ball(bits)?);
                Ok(Some(x.plus_product(&y, &Ball::integer(slope))))
            })?;
            let gcd = p.subresultant(&q, 1)?;
            let (numerator, denominator) = (-&gcd.coefficient(0), gcd.coefficient(1));
            if !generator.is_root_of(&denominator)? {
                let x = &denominator.shifted(1) - &numerator.scaled(&slope.into());
                let coordinates = [[x, denominator.clone()], [numerator, denominator]];
                return Ok(Some(Self { generator, coordinates }));
            }
        }
    }

    /// A multiple of F(x, u, y + v), as a polynomial in θ, u and v. The factor is not zero at θ.
    pub fn translated(&self, local: &TriPoly) -> Result<TriPoly> {
        let [[x, x_denominator], [y, y_denominator]] = &self.coordinates;
        let [degree, _] = local.degrees_xy();
        let in_theta = map_coefficients(local, &|c| c.compose_fraction(x, x_denominator, degree))?;
        let [y, denominator] = [y, y_denominator].map(|p| BiPoly::constant(p.clone()));
        let moved = self.reduced(&in_theta)?.compose_fraction(
            &TriPoly::new(vec![y, denominator.clone()]),
            &TriPoly::constant(denominator),
            local.degree(),
        )?;
        self.reduced(&moved)
    }

    /// Pseudo-remainders by the polynomial of θ, all with one power of its leading coefficient.
    fn reduced(&self, local: &TriPoly) -> Result<TriPoly> {
        let modulus = self.generator.polynomial()?;
        let steps = (local.degrees_xy()[0] + 1).saturating_sub(modulus.degree());
        map_coefficients(local, &|coefficient| {
            (0..steps).rev().try_fold(coefficient.clone(), |rest, power| {
                budget::poll()?;
                let top = rest.coefficient(power + modulus.degree());
                Ok(&rest.scaled(&modulus.leading()) - &modulus.shifted(power).scaled(&top))
            })
        })
    }
}

fn map_coefficients(
    local: &TriPoly,
    change: &dyn Fn(&IntPoly) -> Result<IntPoly>,
) -> Result<TriPoly> {
    let row = |row: &BiPoly| row.coefficients().iter().map(change).collect::<Result<_>>();
    let rows = local.coefficients().iter().map(|terms| row(terms).map(BiPoly::new));
    rows.collect::<Result<_>>().map(TriPoly::new)
}
