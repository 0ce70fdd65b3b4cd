//! Polynomials in s, away from whose roots the hull does not change along the curve.
//!
//! Seen along the tangent at s, each other point of the curve has a direction. The extreme
//! directions belong to *contacts*: the roots t of G(s, ·), and the corners (ends and cusps). The
//! picture can change only where a contact appears, leaves the domain, meets s or lies on the
//! tangent, or where two contacts come into one plane with the tangent. Two that share a plane for
//! every s are on one line with the point at s, and can change places only at a node.
//!
//! These replace the systems for triangles of Katsamaki, section 5.5.1, step 1.

use std::rc::Rc;

use super::angle_ends::AngleEnd;
use super::bisecant::{Bisecant, without_factor_in_y};
use super::curve::{CurvePlace, SpaceCurve};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::{Dyadic, Magnitude};
use crate::parametric::ExactParameter;
use crate::poly::{BiPoly, IndexForm, IntPoly, Ring, TriPoly};

/// How many pairs of planes are tried in search of one that keeps the eliminant small.
const BASES_TRIED: i64 = 8;

/// An event in the domain.
pub struct HullEvent {
    pub curve: usize,
    pub parameter: ExactParameter,
    /// A corner, infinity, or a root of one of the special polynomials.
    pub is_special: bool,
    pub is_cusp: bool,
    pub is_end: bool,
}

impl HullEvent {
    pub fn place(&self) -> CurvePlace {
        CurvePlace { curve: self.curve, at: self.parameter.clone() }
    }

    /// Whether a plane can support the curve here without being tangent to it.
    pub fn is_corner(&self) -> bool {
        self.is_cusp || self.is_end
    }
}

/// None of the polynomials is zero. Infinity always counts as an event.
pub struct EventPolynomials {
    /// Away from their roots, the branches of G are distinct, finite and off the diagonal, and no
    /// point of the curve that they reach is on the tangent.
    pub special: Vec<IntPoly>,
    /// Square-free, by increasing degree. They have every other event among their roots.
    pub all: Vec<IntPoly>,
    /// The events in the domain that involve an end at a fine angle.
    pub at_angles: Vec<ExactParameter>,
}

impl EventPolynomials {
    /// Without `has_tritangents`, the planes that are tangent three times are left to the caller.
    pub fn new(
        curve: &SpaceCurve,
        bisecant: &Bisecant,
        corners: &[ExactParameter],
        has_tritangents: bool,
    ) -> Result<Self> {
        let g = bisecant.polynomial();
        let (mut special, mut ties) = (Vec::new(), Vec::new());
        let mut has_lasting_tie = false;
        let mut crossings = IntPoly::one();
        if g.degree() > 0 {
            let critical = bisecant.curve.critical_polynomial()?;
            if has_tritangents {
                let slopes = Slopes::new(bisecant, &critical)?;
                has_lasting_tie = slopes.values.degree() < g.degree();
                let tritangents = if has_lasting_tie {
                    slopes.discriminant()?
                } else {
                    slopes.index(bisecant)?
                };
                ties.push(without_roots_of(tritangents, &critical.square_free_part()?)?);
                crossings = slopes.crossings.square_free_part()?;
            } else {
                crossings = tangent_crossings(bisecant)?.square_free_part()?;
            }
            special =
                vec![(*critical).clone(), g.evaluate(&IntPoly::variable()), crossings.clone()];
        }
        let (mut plain, mut angles) = (Vec::new(), Vec::new());
        for corner in corners {
            match AngleEnd::recognise(corner)? {
                Some(angle) => angles.push(angle),
                None => plain.push(corner.clone()),
            }
        }
        let at_angles = angle_ties(curve, bisecant, &angles)?;
        if at_angles.is_none() {
            (plain, angles) = (corners.to_vec(), Vec::new());
        }
        let (mut at_angles, mut tied) = (at_angles.unwrap_or_default(), Vec::new());
        has_lasting_tie |= add_corner_ties(bisecant, &plain, &mut ties, &mut tied)?;
        for (angle, tied) in
            angles.iter().flat_map(|angle| tied.iter().map(move |tied| (angle, tied)))
        {
            at_angles.extend(angle.events(tied, curve)?.into_iter().flatten());
        }
        if has_lasting_tie {
            // The tangent at either parameter of a node meets the curve at the other.
            ties.push(g.resultant(&BiPoly::in_y(&crossings))?);
        }
        let mut all: Vec<IntPoly> = Vec::new();
        for polynomial in special.iter().chain(&ties) {
            if polynomial.is_zero() {
                return Err(Error::internal("an eliminant of the hull vanishes identically"));
            }
            for (factor, _) in polynomial.square_free_factors()? {
                let place = all.partition_point(|other| other.degree() <= factor.degree());
                if !all.contains(&factor) {
                    all.insert(place, factor);
                }
            }
        }
        Ok(Self { special, all, at_angles })
    }
}

/// Vanishes where the tangent meets the curve again: the determinant of H as a form in t and u. The
/// Bezoutian of two planes through the tangent is that form times their skew.
fn tangent_crossings(bisecant: &Bisecant) -> Result<IntPoly> {
    let degree = bisecant.planes.degree();
    for first in 0..=2 * degree as i64 {
        let [a, b] = [first, first + 1].map(|u| bisecant.planes.at_z(u));
        let skew = a.evaluate(&IntPoly::from_small(&[first + 1]));
        if !skew.is_zero() && a.degree() == degree && b.degree() == degree {
            return a.resultant(&b)?.div_exact(&skew.pow(degree));
        }
    }
    Err(Error::internal("no basis suits the planes through a tangent"))
}

/// The slope a/b of the plane that is tangent at s and t, among the planes through the tangent at s.
struct Slopes {
    basis: [BiPoly; 2],
    /// a(t)·b(u) − a(u)·b(t) is (t − u)·H times this, which vanishes where the basis fails.
    skew: IntPoly,
    /// Square-free in the slope: at each s its roots are the slopes at the roots of G.
    values: BiPoly,
    /// The factor in s alone of Res(G, a − slope·b), which vanishes where a and b do on G.
    crossings: IntPoly,
    /// The resultant of G and its derivative in t.
    critical: IntPoly,
}

impl Slopes {
    fn new(bisecant: &Bisecant, critical: &IntPoly) -> Result<Self> {
        let mut attempt = 0;
        let (basis, skew) = loop {
            let nodes = [attempt, attempt * attempt + 2];
            let basis = nodes.map(|u| bisecant.planes.at_z(u));
            let skew = basis[0].evaluate(&IntPoly::from_small(&[nodes[1]]));
            if !skew.is_zero() && (attempt >= BASES_TRIED || skew.gcd(critical)?.degree() == 0) {
                break (basis, skew);
            }
            attempt += 1;
        };
        let pencil = TriPoly::new(vec![basis[0].clone(), -&basis[1]]);
        let resultant = pencil.resultant_in_y(bisecant.polynomial())?;
        if resultant.is_zero() {
            return Err(Error::unsupported("every tangent of this curve meets the curve again"));
        }
        let crossings = resultant.content_x()?;
        let (_, values) = resultant.div_coefficient(crossings.clone())?.square_free_split()?;
        Ok(Self { basis, skew, values, crossings, critical: critical.clone() })
    }

    /// Vanishes where two slopes meet, even if some others are always equal.
    fn discriminant(&self) -> Result<IntPoly> {
        Ok(&self.values.resultant(&self.values.derivative())? * &self.skew)
    }

    /// The same away from the critical polynomial's roots, at a fraction of the degree, if no two
    /// slopes are always equal.
    ///
    /// Let G have the roots t₁ … tₘ and the leading coefficient c, and H the degree n in t. Then
    /// I = c^(n·(m − 1)) · ∏ H(s, tᵢ, tⱼ) over i < j is a polynomial. With X the crossings,
    /// X^(m − 1) divides I times the root of G's discriminant, and as much as that proves of it is
    /// divided out.
    fn index(&self, bisecant: &Bisecant) -> Result<IntPoly> {
        let (g, h) = (bisecant.polynomial(), &bisecant.coplanarity);
        let others = g.degree() - 1;
        let (pairs, per_root) = (g.degree() * others / 2, h.degree() * others);
        let crossings = without_roots_of(self.crossings.clone(), &self.skew.primitive()?)?;
        let kept = self.share_of_discriminant(&crossings, others)?;
        let degree = pairs * h.degrees_xy()[0] + per_root * g.degree_x() + kept.degree()
            - others * crossings.degree();
        // Mahler's measure is multiplicative, at most the norm, at least either end coefficient,
        // and at least 2^-degree of any coefficient.
        let lowest = crossings.coefficient(crossings.valuation());
        let [low, high] = [lowest, crossings.leading()].map(|c| Dyadic::from(&c).abs_lower());
        let power = |base: Magnitude, n| (0..n).fold(Magnitude::power_of_two(0), |p, _| p * base);
        let divisor = Magnitude::power_of_two(0) / low.max(high);
        let measure = power(norm(h.coefficients()), pairs)
            * power(norm(std::slice::from_ref(g)), per_root)
            * power(divisor, others)
            * kept.norm();
        let cofactors = [
            (g.leading(), per_root as i64),
            (self.skew.clone(), -(pairs as i64)),
            (crossings, -(others as i64)),
            (kept, 1),
        ];
        IndexForm { modulus: g, quotient: self.basis.each_ref(), cofactors: &cofactors }
            .lift(degree, measure.scaled(degree as i64))
    }

    /// The gcd of `crossings`^`exponent` and a polynomial whose square the discriminant divides.
    fn share_of_discriminant(&self, crossings: &IntPoly, exponent: usize) -> Result<IntPoly> {
        let factors = self.critical.square_free_factors()?;
        let mut rest = factors.iter().fold(IntPoly::one(), |root, (factor, multiplicity)| {
            &root * &factor.pow(multiplicity.div_ceil(2))
        });
        let mut share = IntPoly::one();
        for _ in 0..exponent {
            let split = rest.cofactors(crossings)?;
            (share, rest) = (&share * &split.gcd, split.first);
        }
        Ok(share)
    }
}

/// Bounds the sum of the absolute values of all the coefficients.
fn norm(polynomials: &[BiPoly]) -> Magnitude {
    let rows = polynomials.iter().flat_map(BiPoly::coefficients);
    rows.fold(Magnitude::ZERO, |sum, row| sum + row.norm())
}

/// Divides out every factor in common with `other`, which must be primitive, as often as it occurs.
fn without_roots_of(mut polynomial: IntPoly, other: &IntPoly) -> Result<IntPoly> {
    let mut common = other.clone();
    while common.degree() > 0 && !polynomial.is_zero() {
        let split = polynomial.cofactors(&common)?;
        (polynomial, common) = (split.first, split.gcd);
        while common.degree() > 0
            && let Some(quotient) = polynomial.checked_div(&common)?
        {
            polynomial = quotient;
        }
    }
    Ok(polynomial)
}

/// The events that involve such ends and no other corner; `None` if a branch of G shares its plane
/// with one for every s.
fn angle_ties(
    curve: &SpaceCurve,
    bisecant: &Bisecant,
    angles: &[AngleEnd],
) -> Result<Option<Vec<ExactParameter>>> {
    let (g, h) = (bisecant.polynomial(), &bisecant.coplanarity);
    let (mut polynomials, mut events) = (Vec::new(), Vec::new());
    if g.degree() > 0 && !angles.is_empty() {
        let (fixed, tied) = h.resultant_in_y(g)?.square_free_split()?;
        // Its other factors give the events of G at the end, and the end itself.
        let known = g * &(&BiPoly::variable() - &BiPoly::constant(IntPoly::variable()));
        polynomials = vec![g.clone(), tied.div_exact(&tied.gcd(&known)?)?.scaled(&fixed)];
    }
    for (index, angle) in angles.iter().enumerate() {
        budget::report("eliminating", index, angles.len())?;
        for polynomial in &polynomials {
            let Some(roots) = angle.events(polynomial, curve)? else { return Ok(None) };
            events.extend(roots);
        }
        // Two ends always share a plane with the tangent only if they are one point.
        for other in &angles[..index] {
            events.extend(angle.events_with(other, h, curve)?.into_iter().flatten());
        }
    }
    Ok(Some(events))
}

/// Adds the events that involve a corner, and to `planes`, for each polynomial of the corners, one
/// that vanishes where the point at t shares a plane with the tangent and such a corner. Returns
/// whether a branch of G does so for every s.
fn add_corner_ties(
    bisecant: &Bisecant,
    corners: &[ExactParameter],
    ties: &mut Vec<IntPoly>,
    planes: &mut Vec<BiPoly>,
) -> Result<bool> {
    let (g, h) = (bisecant.polynomial(), &bisecant.coplanarity);
    // The polynomials of the corners; `None` is that of infinity.
    let mut forms: Vec<Option<Rc<IntPoly>>> = Vec::new();
    for corner in corners {
        let form = corner.finite().map(|t| t.polynomial()).transpose()?;
        if !forms.contains(&form) {
            forms.push(form);
        }
    }
    let on_corners = |p: &BiPoly, form: &Option<Rc<IntPoly>>| match form {
        Some(form) => BiPoly::in_y(form).resultant(p),
        None => Ok(p.leading()),
    };
    let mut has_lasting_tie = false;
    for (index, form) in forms.iter().enumerate() {
        budget::report("eliminating", index, forms.len())?;
        let mut tied = without_factor_in_y(&match form {
            Some(form) => h.resultant_in_y(&BiPoly::in_y(form))?,
            None => h.leading(),
        })?;
        // Where a shared branch meets another contact, G is singular or reaches a corner.
        let mut common = tied.gcd(g)?;
        while common.degree() > 0 {
            has_lasting_tie = true;
            tied = tied.div_exact(&common)?;
            common = tied.gcd(&common)?;
        }
        ties.extend([on_corners(g, form)?, g.resultant(&tied)?]);
        for other in &forms[index..] {
            ties.push(on_corners(&tied, other)?);
        }
        planes.push(tied);
    }
    Ok(has_lasting_tie)
}
