//! Intervals under subdivision, each with a bound on the roots it holds.
//!
//! Halving is done in doubles. Only when their errors hide a sign is the polynomial expanded afresh
//! about the interval, in balls, which removes the cancellation that had built up.

use super::LazyPoly;
use super::bernstein::Bernstein;
use super::expansion::expand;
use super::lazy::DOUBLES;
use crate::error::{Error, Result};
use crate::number::Dyadic;

/// An open interval whose ends are not roots.
pub(super) struct Subinterval {
    pub low: Dyadic,
    pub high: Dyadic,
    signs: [i8; 2],
    /// There is none while the interval is too wide for one of low degree.
    form: Option<Bernstein>,
    /// That of the polynomial. A form of lower degree is that of an approximation.
    degree: usize,
    /// At least the number of roots inside, counted with multiplicity, and of the same parity.
    pub most_roots: usize,
    /// Whether expanding afresh would gain nothing.
    is_fresh: bool,
    /// What values nearby have needed.
    pub precision: u32,
}

impl Subinterval {
    /// A piece whose form is already known.
    pub fn new(
        [low, high]: [Dyadic; 2],
        signs: [i8; 2],
        form: Option<Bernstein>,
        degree: usize,
        precision: u32,
    ) -> Self {
        let parity = usize::from(signs[0] != signs[1]);
        let most_roots = match &form {
            Some(form) if form.0.len() > degree => form.most_sign_changes(signs),
            Some(form) if form.has_at_most_one_root() => parity,
            _ => degree - (degree + parity) % 2,
        };
        Self { low, high, signs, is_fresh: form.is_none(), form, degree, most_roots, precision }
    }

    fn expanded(
        polynomial: &LazyPoly,
        ends: [Dyadic; 2],
        signs: [i8; 2],
        mut precision: u32,
    ) -> Result<Self> {
        let form = expand(polynomial, &ends, &mut precision)?;
        let degree = polynomial.at(0)?.degree();
        Ok(Self { is_fresh: true, ..Self::new(ends, signs, form, degree, precision) })
    }

    /// Pushes pieces that cover the same roots with sharper bounds, the lowest last. Pieces with no
    /// root are left out.
    pub fn split_onto(self, polynomial: &LazyPoly, stack: &mut Vec<Self>) -> Result<()> {
        let Self { low, high, signs: [first, last], degree, mut precision, .. } = self;
        let halves = self.form.as_ref().map(Bernstein::halves).transpose()?;
        let sign = halves.as_ref().and_then(|[_, right]| right.first_sign());
        let pieces = if let Some(([left, right], sign)) = halves.zip(sign) {
            let middle = low.midpoint(&high);
            [
                Some(Self::new(
                    [middle.clone(), high],
                    [sign, last],
                    Some(right),
                    degree,
                    precision,
                )),
                Some(Self::new([low, middle], [first, sign], Some(left), degree, precision)),
            ]
        } else if self.is_fresh {
            let (middle, value) = polynomial.split_point(&low, &high, &mut precision)?;
            let sign = value.middle().sign();
            [
                Some(Self::expanded(polynomial, [middle.clone(), high], [sign, last], precision)?),
                Some(Self::expanded(polynomial, [low, middle], [first, sign], precision)?),
            ]
        } else {
            [Some(Self::expanded(polynomial, [low, high], [first, last], precision)?), None]
        };
        stack.extend(pieces.into_iter().flatten().filter(|piece| piece.most_roots > 0));
        Ok(())
    }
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
