//! Intervals under subdivision, each with a bound on the roots it holds.
//!
//! Halving is done in doubles. Only when their errors hide a sign is the polynomial expanded afresh
//! about the interval, in balls, which removes the cancellation that had built up.

use super::LazyPoly;
use super::bernstein::{Bernstein, Monomials};
use super::lazy::DOUBLES;
use crate::error::{Error, Result};
use crate::number::{Ball, Dyadic, Magnitude};
use crate::poly::BallPoly;

/// The bits to which a fresh expansion is accurate, beside its largest term.
const EXPANSION_BITS: u32 = 46;

/// An open interval whose ends are not roots.
pub(super) struct Subinterval {
    pub low: Dyadic,
    pub high: Dyadic,
    signs: [i8; 2],
    form: Bernstein,
    /// At least the number of roots inside, counted with multiplicity, and of the same parity.
    pub most_roots: usize,
    /// Whether expanding afresh would gain nothing.
    is_fresh: bool,
    precision: u32,
}

impl Subinterval {
    /// A piece whose form is already known.
    pub fn new([low, high]: [Dyadic; 2], signs: [i8; 2], form: Bernstein, precision: u32) -> Self {
        let most_roots = form.most_sign_changes(signs);
        Self { low, high, signs, form, most_roots, is_fresh: false, precision }
    }

    fn expanded(
        polynomial: &LazyPoly,
        ends: [Dyadic; 2],
        signs: [i8; 2],
        precision: u32,
    ) -> Result<Self> {
        let (width, mut precision) = (&ends[1] - &ends[0], precision.max(64));
        let monomials = LazyPoly::persist(&mut precision, &mut |precision| {
            taylor_terms(
                &*polynomial.at(precision)?,
                &Ball::exact(ends[0].clone(), precision),
                &width,
            )
        })?;
        let form = Bernstein::new(&monomials, polynomial.at(precision)?.degree())?;
        Ok(Self { is_fresh: true, ..Self::new(ends, signs, form, precision) })
    }

    /// Pushes pieces that cover the same roots with sharper bounds, the lowest last. Pieces with no
    /// root are left out.
    pub fn split_onto(self, polynomial: &LazyPoly, stack: &mut Vec<Self>) -> Result<()> {
        let Self { low, high, signs: [first, last], mut precision, .. } = self;
        let [left, right] = self.form.halves()?;
        let pieces = if let Some(sign) = right.first_sign() {
            let middle = low.midpoint(&high);
            [
                Some(Self::new([middle.clone(), high], [sign, last], right, precision)),
                Some(Self::new([low, middle], [first, sign], left, precision)),
            ]
        } else if self.is_fresh {
            let (middle, value) = polynomial.split_point(&low, &high, &mut { precision })?;
            let sign = value.middle().sign();
            let right =
                Self::expanded(polynomial, [middle.clone(), high], [sign, last], precision)?;
            precision = right.precision;
            [
                Some(right),
                Some(Self::expanded(polynomial, [low, middle], [first, sign], precision)?),
            ]
        } else {
            [Some(Self::expanded(polynomial, [low, high], [first, last], precision)?), None]
        };
        stack.extend(pieces.into_iter().flatten().filter(|piece| piece.most_roots > 0));
        Ok(())
    }
}

/// The terms of p(start + width·t) that matter in doubles, or `None` if they are too inaccurate.
fn taylor_terms(polynomial: &BallPoly, start: &Ball, width: &Dyadic) -> Result<Option<Monomials>> {
    let step = Ball::exact(width.clone(), start.precision());
    let (mut shift, mut terms) = (polynomial.taylor_shift(start, &step), Vec::new());
    let [mut largest, mut error, mut tail] = [Magnitude::ZERO; 3];
    while let Some(term) = shift.next_term()? {
        (largest, error) = (largest.max(term.abs_lower()), error.max(term.radius()));
        if terms.is_empty() && !term.is_accurate(EXPANSION_BITS) {
            return Ok(None);
        }
        terms.push(term);
        tail = shift.tail();
        if tail.scaled(EXPANSION_BITS.into()) <= largest {
            break;
        }
    }
    Ok((error.scaled(EXPANSION_BITS.into()) <= largest).then(|| Monomials::new(&terms, tail)))
}

/// One point within 2^`tolerance` of each root between `low` and `high`, in order. Those ends must
/// not be roots, and there must be exactly `count` roots between them, all simple.
///
/// Roots that are closer together than the tolerance are not separated: once the bounds on the
/// pieces add up to `count`, each is exact.
pub fn locate_counted_roots(
    polynomial: &LazyPoly,
    ends: [Dyadic; 2],
    count: usize,
    tolerance: i64,
) -> Result<Vec<Dyadic>> {
    let signs = [polynomial.sign_off_roots(&ends[0])?, polynomial.sign_off_roots(&ends[1])?];
    let mut pieces = vec![Subinterval::expanded(polynomial, ends, signs, DOUBLES)?];
    loop {
        let bound: usize = pieces.iter().map(|piece| piece.most_roots).sum();
        if bound < count {
            return Err(Error::internal("a fiber has fewer roots than its strip has arcs"));
        }
        let (mut finer, mut is_done) = (Vec::new(), true);
        for piece in pieces {
            let is_wide = (&piece.high - &piece.low).log2() > tolerance;
            if piece.most_roots > 0 && is_wide || bound > count && piece.most_roots > 1 {
                piece.split_onto(polynomial, &mut finer)?;
                is_done = false;
            } else {
                finer.push(piece);
            }
        }
        pieces = finer;
        if is_done {
            let middles = |piece: &Subinterval| {
                std::iter::repeat_n(piece.low.midpoint(&piece.high), piece.most_roots)
            };
            return Ok(pieces.iter().rev().flat_map(middles).collect());
        }
    }
}
