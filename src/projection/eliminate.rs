//! Two polynomials in x, y and z in a rational box, with z eliminated.
//!
//! The shadow lies on the zeros of the resultant, but some of those have preimages that are not real,
//! or not in the box. Over one point, the common zeros are those of a gcd in z, which Euclid's
//! algorithm finds from signs of coefficients. Sturm's theorem counts those within the range of z.

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::error::{Error, Result};
use crate::exact::Range;
use crate::implicit::{SignOf, Subset};
use crate::number::Ball;
use crate::parse::Expr;
use crate::poly::multi::MultiPoly;
use crate::poly::{BallPoly, BiPoly, IntPoly, Ring, TriPoly};
use crate::roots::{AlgebraicPoint, LazyPoly, Real, isolate_real_roots};

/// The most that the product of the two degrees may be.
const MAX_BEZOUT_NUMBER: f64 = 64.0;
/// The bits to which preimages are enclosed.
const BITS: u32 = 128;

/// A polynomial system that algebra can project.
pub struct Elimination {
    pair: [TriPoly; 2],
    /// Of x, y and z.
    ranges: Vec<Range>,
    /// Of the box as it was given. A plane curve is put at z = 0.
    dimension: usize,
    /// More than the degree of the resultant.
    stride: usize,
    /// Dividends and divisors, with their remainders. Most points ask for the same ones.
    remainders: RefCell<Vec<[TriPoly; 3]>>,
    /// The degree of the shadow's equation, as far as one line can tell.
    pub degree: usize,
    /// Whether the resultant seems to have a repeated factor, as when the curve is symmetric in z.
    pub is_repeated: bool,
    /// The length of the longest coefficient.
    pub bits: u64,
}

/// The points of the curve above one point of the shadow.
pub struct Preimages {
    pub points: Vec<Vec<f64>>,
    /// True only if they are finitely many, and the Jacobian has full rank at each.
    pub is_regular: bool,
}

impl Elimination {
    /// Takes what [`ProjectedCurve::new`](super::ProjectedCurve::new) does. `None` unless there are
    /// two or three variables, the box is rational, and the equations are polynomials of modest
    /// degree with no common factor that has z.
    pub fn new(equations: &[Expr], ends: &[[Expr; 2]]) -> Result<Option<Rc<Self>>> {
        let (dimension, mut ranges, mut given) = (ends.len(), Vec::new(), Vec::new());
        if dimension > 3 {
            return Ok(None);
        }
        for [low, high] in ends {
            let (Some(low), Some(high)) = (low.to_rational()?, high.to_rational()?) else {
                return Ok(None);
            };
            ranges.push([low, high]);
        }
        for equation in equations {
            if equation.typed_degree()? > MAX_BEZOUT_NUMBER {
                return Ok(None);
            }
            let Some(polynomial) = equation.as_polynomial()? else { return Ok(None) };
            given.push(polynomial);
        }
        if dimension == 2 {
            given.push(MultiPoly::variable(2));
            ranges.push([-1, 1].map(|end| BigRational::from_integer(end.into())));
        } else if given.len() == 1 {
            given.push(given[0].derivative(2));
        }
        let bezout = given[0].degree().max(1) * given[1].degree().max(1);
        if bezout as f64 > MAX_BEZOUT_NUMBER {
            return Ok(None);
        }
        let pair = [&given[0], &given[1]].map(in_z);
        // A line of no special kind.
        let line = IntPoly::from_small(&[101, 37]);
        let section = eliminant(&pair, &|row| row.evaluate(&line))?;
        if section.is_zero() {
            return Ok(None);
        }
        let degree = section.square_free_part()?.degree();
        // An equation with no z stands for the resultant, which is a power of it.
        let [a, b] = pair.each_ref().map(TriPoly::degree);
        let is_repeated = degree < section.degree() || a.min(b) == 0 && a.max(b) > 1;
        Ok(Some(Rc::new(Self {
            pair,
            ranges,
            dimension,
            stride: bezout + 1,
            remainders: RefCell::default(),
            degree,
            is_repeated,
            bits: given[0].bits().max(given[1].bits()),
        })))
    }

    /// The shadow of the part of the curve that is in the box.
    pub fn shadow(self: &Rc<Self>) -> Result<Subset> {
        let own = self.clone();
        let test = Rc::new(move |sign: SignOf| own.has_preimage(sign));
        Subset::of_condition(&self.resultant()?, &self.ranges, test, false)
    }

    /// For surfaces over one rectangle: its border, and within it their silhouettes and their sections
    /// by the two other faces of their boxes, wherever all have a point above. In each bounded face, the
    /// product of their [`Self::sheets_above`] is constant. Also gives factors of the curve that it is on.
    pub fn partition(surfaces: &[Rc<Self>]) -> Result<(Subset, Vec<BiPoly>)> {
        let (ranges, mut frame, mut sections) = (&surfaces[0].ranges, BiPoly::one(), Vec::new());
        for end in [0, 1] {
            let [x, y] = [0, 1].map(|axis| IntPoly::with_root(&ranges[axis][end]));
            frame = &(&frame * &BiPoly::constant(x)) * &BiPoly::in_y(&y);
        }
        let mut factors = vec![frame.clone()];
        for surface in surfaces {
            let mut both = BiPoly::one();
            for end in [0, 1] {
                let section = surface.at_end(&surface.pair[0], end)?;
                if !section.is_zero() {
                    both = &both * &section;
                    factors.push(section);
                }
            }
            factors.push(surface.resultant()?);
            sections.push((surface.clone(), both));
        }
        let test = move |sign: SignOf| {
            if sign(&frame)? == 0 {
                return Ok(true);
            }
            let (mut is_border, mut is_covered) = (false, true);
            for (surface, both) in &sections {
                let is_on = sign(both)? == 0 || surface.has_preimage(sign)?;
                is_border |= is_on;
                is_covered &= sections.len() == 1
                    || surface.count_roots(&surface.pair[0], sign)? > 0
                    || is_on;
            }
            Ok(is_border && is_covered)
        };
        let curve = factors.iter().fold(BiPoly::one(), |product, factor| &product * factor);
        Ok((Subset::of_condition(&curve, ranges, Rc::new(test), true)?, factors))
    }

    /// How many points of a surface are in the box above a point that is off its partition.
    pub fn sheets_above(&self, [x, y]: &[BigRational; 2]) -> Result<usize> {
        self.count_roots(&self.pair[0], &|c| c.at_x(x)?.sign_at(y))
    }

    /// By Kronecker's substitution of a power of x for y.
    fn resultant(&self) -> Result<BiPoly> {
        let power = IntPoly::one().shifted(self.stride);
        let packed = eliminant(&self.pair, &|row| row.evaluate(&power))?;
        if packed.is_zero() {
            return Err(Error::limit("the equations share a surface"));
        }
        let rows = packed.coefficients().chunks(self.stride);
        Ok(BiPoly::new(rows.map(|row| IntPoly::new(row.to_vec())).collect()))
    }

    fn has_preimage(&self, sign: SignOf) -> Result<bool> {
        match self.signed_remainders(self.pair.clone(), sign)?.last() {
            Some(gcd) => Ok(self.count_roots(gcd, sign)? > 0),
            None => Ok(true),
        }
    }

    /// The distinct roots in the range of z. If an end is a multiple root, it is only some positive number.
    fn count_roots(&self, polynomial: &TriPoly, sign: SignOf) -> Result<usize> {
        let sturm = self.signed_remainders([polynomial.clone(), polynomial.derivative()], sign)?;
        let (mut changes, mut is_root) = ([0_usize; 2], [false; 2]);
        for end in [0, 1] {
            let mut last = 0;
            for (index, member) in sturm.iter().enumerate() {
                let next = sign(&self.at_end(member, end)?)?;
                is_root[end] |= index == 0 && next == 0;
                changes[end] += usize::from(last * next < 0);
                last = if next == 0 { last } else { next };
            }
        }
        Ok(changes[0].saturating_sub(changes[1]).max(is_root[1].into()) + usize::from(is_root[0]))
    }

    /// A positive multiple of the value at one end of the range of z.
    fn at_end(&self, polynomial: &TriPoly, end: usize) -> Result<BiPoly> {
        let z = &self.ranges[2][end];
        let [above, below] = [z.numer(), z.denom()].map(|n| BiPoly::from_integer(n.clone()));
        polynomial.evaluate_fraction(&above, &below, polynomial.degree())
    }

    /// Positive multiples of the signed remainders at one point, without the leading terms that vanish
    /// there. The last is the gcd; there is none if both polynomials vanish.
    fn signed_remainders(&self, pair: [TriPoly; 2], sign: SignOf) -> Result<Vec<TriPoly>> {
        let mut sequence = Vec::new();
        for polynomial in &pair {
            sequence.extend(trimmed(polynomial, sign)?);
        }
        while let [.., a, b] = &sequence[..]
            && b.degree() > 0
            && let Some(next) = trimmed(&self.signed_remainder(a, b)?, sign)?
        {
            sequence.push(next);
        }
        Ok(sequence)
    }

    /// −(a mod b), times even powers of the two leading coefficients.
    fn signed_remainder(&self, a: &TriPoly, b: &TriPoly) -> Result<TriPoly> {
        if let Some(known) = self.remainders.borrow().iter().find(|k| k[0] == *a && k[1] == *b) {
            return Ok(known[2].clone());
        }
        let (mut rest, mut is_odd, leading) = (-a, false, b.leading());
        while rest.degree() >= b.degree() {
            crate::budget::spend(rest.words().saturating_mul(b.words()) / 16)?;
            let multiple = b.scaled(&rest.leading()).shifted(rest.degree() - b.degree());
            (rest, is_odd) = (&rest.scaled(&leading) - &multiple, !is_odd);
        }
        if is_odd {
            rest = rest.scaled(&leading);
        }
        // As in a subresultant sequence, this mostly divides.
        let rest = rest.checked_div(&TriPoly::constant(a.leading().pow(2)))?.unwrap_or(rest);
        self.remainders.borrow_mut().push([a.clone(), b.clone(), rest.clone()]);
        Ok(rest)
    }

    /// For a point of the shadow. Of a vertical segment, the two ends are given.
    pub fn preimages(&self, point: &AlgebraicPoint) -> Result<Preimages> {
        let sign = &|c: &BiPoly| point.sign_of(c);
        let [low, high] = self.ranges[2].each_ref().map(|end| Ball::from_rational(end, BITS));
        let range = Ball::spanning(&low.low(), &high.high(), BITS);
        let gcd = self.signed_remainders(self.pair.clone(), sign)?.pop();
        let mut found = Preimages { points: Vec::new(), is_regular: gcd.is_some() };
        let heights = match gcd {
            Some(gcd) => self.real_roots(gcd, point)?,
            None => vec![low, high],
        };
        for z in heights.iter().filter(|z| z.may_meet(&range)) {
            let mut gradients = Vec::new();
            for p in &self.pair {
                for slope in
                    [p.map(BiPoly::derivative_x), p.map(BiPoly::derivative), p.derivative()]
                {
                    gradients.push(section(&slope, point, BITS)?.evaluate(z)?);
                }
            }
            let (a, b) = gradients.split_at(3);
            let minor = |k: usize| (&a[k] * &b[(k + 1) % 3]).minus_product(&a[(k + 1) % 3], &b[k]);
            found.is_regular &= (0..3).any(|k| minor(k).excludes_zero());
            let above = [point.x().to_f64()?, point.y().to_f64()?, z.to_f64()];
            found.points.push(above[..self.dimension].to_vec());
        }
        Ok(found)
    }

    /// Of a polynomial whose leading coefficient does not vanish at `point`, from the lowest.
    fn real_roots(&self, polynomial: TriPoly, point: &AlgebraicPoint) -> Result<Vec<Ball>> {
        let sign = &|c: &BiPoly| point.sign_of(c);
        let mut zeros = 0;
        while sign(&polynomial.coefficient(zeros))? == 0 {
            zeros += 1;
        }
        let rest = polynomial.slice(zeros..usize::MAX);
        let sturm = self.signed_remainders([rest.clone(), rest.derivative()], sign)?;
        let (repeated, point) = (sturm[sturm.len() - 1].clone(), point.clone());
        let simple = LazyPoly::new(move |bits| {
            let division =
                section(&rest, &point, bits)?.div_rem(&section(&repeated, &point, bits)?);
            Ok(division?.map(|(quotient, _)| quotient))
        });
        let mut roots = Vec::new();
        for root in isolate_real_roots(&simple)? {
            roots.push(root.ball(BITS)?);
        }
        if zeros > 0 {
            roots.insert(roots.partition_point(|root| root.sign() == Some(-1)), Ball::zero());
        }
        Ok(roots)
    }
}

fn in_z(polynomial: &MultiPoly) -> TriPoly {
    let mut rows: Vec<Vec<(usize, usize, BigInt)>> = vec![Vec::new(); polynomial.degree_in(2) + 1];
    for (monomial, c) in polynomial.terms() {
        rows[monomial.exponent(2)].push((monomial.exponent(0), monomial.exponent(1), c.clone()));
    }
    TriPoly::new(rows.into_iter().map(BiPoly::from_terms).collect())
}

/// The image of a polynomial that vanishes on the shadow, when `restrict` leaves one of x and y: the
/// resultant, or an equation that has no z.
fn eliminant(pair: &[TriPoly; 2], restrict: &dyn Fn(&BiPoly) -> IntPoly) -> Result<IntPoly> {
    match pair.iter().find(|p| p.degree() == 0 && !p.is_zero()) {
        Some(cylinder) => Ok(restrict(&cylinder.leading())),
        None => pair[0].map(restrict).resultant(&pair[1].map(restrict)),
    }
}

/// Without the leading terms that vanish at a point; `None` if all do.
fn trimmed(polynomial: &TriPoly, sign: SignOf) -> Result<Option<TriPoly>> {
    for (power, c) in polynomial.coefficients().iter().enumerate().rev() {
        if !c.is_zero() && sign(c)? != 0 {
            return Ok(Some(polynomial.slice(0..power + 1)));
        }
    }
    Ok(None)
}

/// Encloses a polynomial above a point.
fn section(polynomial: &TriPoly, point: &AlgebraicPoint, bits: u32) -> Result<BallPoly> {
    let mut coefficients = Vec::new();
    for c in polynomial.coefficients() {
        coefficients.push(point.enclose(c, bits)?);
    }
    Ok(BallPoly::new(coefficients))
}
