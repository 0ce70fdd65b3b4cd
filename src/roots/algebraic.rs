//! Real algebraic numbers.

use std::cell::{OnceCell, RefCell};
use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::even::isolate_exact;
use super::newton::SimpleSolution;
use super::{BITS_BEFORE_ALGEBRA, IsolatedRoot, LazyPoly, Real, sorted_by};
use crate::budget;
use crate::error::Result;
use crate::exact::{self, Range};
use crate::number::{Ball, Dyadic, gcd, precisions, small_fields};
use crate::once::get_or_try;
use crate::poly::{IntPoly, modular};

/// A gcd in one variable is the cheapest algebra, and conjugates share it, so it is asked sooner.
const BITS_BEFORE_GCD: u32 = BITS_BEFORE_ALGEBRA / 2;
/// The polynomial of a deferred root is the dearest algebra, so enclosures get all these chances.
const BITS_BEFORE_DEFINING: [u32; 4] = [16, 128, 512, 2048];
/// Questions about conjugates come close together; the limit keeps the search and the memory small.
const REMEMBERED_GCDS: usize = 32;

/// A real root of an integer polynomial. Clones share their refinement.
///
/// Comparisons are exact. They cost a gcd only when enclosures do not settle them, and the roots of
/// one polynomial share that gcd.
#[derive(Clone)]
pub struct RealAlgebraic(Rc<AlgebraicForm>);

enum AlgebraicForm {
    Rational(BigRational),
    /// The root of this index, among the real ones or some chosen ones.
    Root(Rc<DefiningPoly>, usize, IsolatedRoot),
    /// With the same number in one of the other forms, once that has been needed.
    Deferred(Box<dyn DeferredRoot>, OnceCell<RealAlgebraic>),
}

/// An algebraic number that is far cheaper to enclose than to define.
pub trait DeferredRoot: Real {
    /// The number as the root of a known polynomial.
    fn define(&self) -> Result<RealAlgebraic>;
}

/// A square-free polynomial, and what its roots have learnt together.
struct DefiningPoly {
    degree: usize,
    /// It may be a resultant, which is computed only if algebra needs it.
    make: Box<dyn Fn() -> Result<Rc<IntPoly>>>,
    /// Polynomials asked about, and their gcds with this one.
    gcds: RefCell<Vec<(IntPoly, LazyPoly)>>,
    may_have_rational_root: OnceCell<bool>,
}

impl From<BigRational> for RealAlgebraic {
    fn from(value: BigRational) -> Self {
        Self(Rc::new(AlgebraicForm::Rational(value)))
    }
}

impl RealAlgebraic {
    /// A number whose polynomial is computed only if enclosures fail to answer a question.
    pub fn deferred(root: Box<dyn DeferredRoot>) -> Self {
        Self(Rc::new(AlgebraicForm::Deferred(root, OnceCell::new())))
    }

    /// The same number, in a form that is not deferred.
    fn defined(&self) -> Result<&Self> {
        let AlgebraicForm::Deferred(root, defined) = &*self.0 else { return Ok(self) };
        get_or_try(defined, || root.define())
    }

    /// The real roots of a square-free polynomial, in increasing order. None for a constant or zero.
    pub fn roots_of_square_free(polynomial: &IntPoly) -> Result<Vec<Self>> {
        let zeros = polynomial.valuation();
        let rest = Rc::new(polynomial.slice(zeros..usize::MAX));
        let mut roots = match rest.coefficients() {
            [] | [_] => Vec::new(),
            [constant, slope] => vec![Self::from(fraction(-constant, slope))],
            _ => {
                let isolated = isolate_exact(&rest)?.into_iter().enumerate();
                let defining = DefiningPoly::known(rest);
                isolated
                    .map(|(index, root)| {
                        Self(Rc::new(AlgebraicForm::Root(defining.clone(), index, root)))
                    })
                    .collect()
            }
        };
        if zeros > 0 {
            let negatives = roots.partition_point(Self::is_negative);
            roots.insert(negatives, Self::from(BigRational::zero()));
        }
        Ok(roots)
    }

    /// Roots of a square-free polynomial that were isolated by other means, in increasing order.
    pub fn of_isolated(polynomial: &IntPoly, roots: Vec<IsolatedRoot>) -> Vec<Self> {
        let polynomial = Rc::new(polynomial.slice(polynomial.valuation()..usize::MAX));
        let defining = DefiningPoly::known(polynomial);
        let number = |(index, root): (usize, IsolatedRoot)| match root.is_zero() {
            true => BigRational::zero().into(),
            false => Self(Rc::new(AlgebraicForm::Root(defining.clone(), index, root))),
        };
        roots.into_iter().enumerate().map(number).collect()
    }

    /// Some roots of a square-free polynomial, given in increasing order as roots of another. The
    /// rest are not isolated, and these are still refined by that other.
    pub fn chosen_roots(polynomial: &IntPoly, roots: &[&IsolatedRoot]) -> Result<Vec<Self>> {
        let polynomial = Rc::new(polynomial.slice(polynomial.valuation()..usize::MAX));
        let (slope, defining) = (polynomial.derivative(), DefiningPoly::known(polynomial));
        let mut chosen = Vec::new();
        for (index, &root) in roots.iter().enumerate() {
            if root.sign()? == 0 {
                chosen.push(BigRational::zero().into());
                continue;
            }
            let root = root.bracketed()?;
            // Where the polynomial is monotone, it has no other root.
            precisions(BITS_BEFORE_ALGEBRA, |bits| {
                let [low, high] = root.ball(bits).and_then(|_| root.bounds())?;
                Ok(slope.enclose(&Ball::spanning(&low, &high, bits))?.excludes_zero().then_some(()))
            })?;
            chosen.push(Self(Rc::new(AlgebraicForm::Root(defining.clone(), index, root))));
        }
        Ok(chosen)
    }

    /// The x of each of these solutions, which must be in increasing order and be all the real roots, but zero,
    /// of the square-free polynomial of this degree that `make` gives.
    pub(super) fn abscissas_of(
        solutions: Vec<Rc<SimpleSolution>>,
        degree: usize,
        make: Box<dyn Fn() -> Result<Rc<IntPoly>>>,
    ) -> Vec<Self> {
        let (defining, mut roots) = (DefiningPoly::new(degree, make), Vec::new());
        for (index, solution) in solutions.into_iter().enumerate() {
            let root = IsolatedRoot::abscissa_of(solution);
            roots.push(Self(Rc::new(AlgebraicForm::Root(defining.clone(), index, root))));
        }
        roots
    }

    /// The solution of a system, if this was made as its x.
    pub(super) fn solution(&self) -> Option<&Rc<SimpleSolution>> {
        if let AlgebraicForm::Root(_, _, root) = &*self.0 { root.solution() } else { None }
    }

    /// The distinct real roots, in increasing order. None for a constant or zero.
    pub fn roots(polynomial: &IntPoly) -> Result<Vec<Self>> {
        Ok(Self::roots_with_multiplicities(polynomial)?.into_iter().map(|(root, _)| root).collect())
    }

    /// As [`roots`](Self::roots), each with its multiplicity.
    pub fn roots_with_multiplicities(polynomial: &IntPoly) -> Result<Vec<(Self, usize)>> {
        let zeros = polynomial.valuation();
        let mut roots =
            Vec::from_iter((zeros > 0).then(|| (Self::from(BigRational::zero()), zeros)));
        for (factor, multiplicity) in polynomial.slice(zeros..usize::MAX).square_free_factors()? {
            roots.extend(
                Self::roots_of_square_free(&factor)?.into_iter().map(|root| (root, multiplicity)),
            );
        }
        sorted_by(roots, &|a, b| a.0.compare_distinct(&b.0))
    }

    fn is_negative(&self) -> bool {
        match &*self.0 {
            AlgebraicForm::Rational(value) => value.is_negative(),
            AlgebraicForm::Root(_, _, root) => root.is_negative(),
            AlgebraicForm::Deferred(..) => unreachable!("isolation defers no root"),
        }
    }

    /// A square-free polynomial with this root; not always the minimal one.
    pub fn polynomial(&self) -> Result<Rc<IntPoly>> {
        match &*self.0 {
            AlgebraicForm::Rational(value) => Ok(Rc::new(IntPoly::with_root(value))),
            AlgebraicForm::Root(defining, ..) => (defining.make)(),
            AlgebraicForm::Deferred(..) => self.defined()?.polynomial(),
        }
    }

    /// The degree of that [`polynomial`](Self::polynomial); `usize::MAX` if it is deferred.
    pub fn degree(&self) -> usize {
        match &*self.0 {
            AlgebraicForm::Rational(_) => 1,
            AlgebraicForm::Root(defining, ..) => defining.degree,
            AlgebraicForm::Deferred(..) => usize::MAX,
        }
    }

    /// The value, if it is already known to be rational.
    pub fn known_rational(&self) -> Option<&BigRational> {
        if let AlgebraicForm::Rational(value) = &*self.0 { Some(value) } else { None }
    }

    /// The value if it is rational, and `None` only if it is not.
    pub fn to_rational(&self) -> Result<Option<BigRational>> {
        let AlgebraicForm::Root(defining, ..) = &*self.defined()?.0 else {
            return Ok(self.defined()?.known_rational().cloned());
        };
        let test = || match self.solution() {
            Some(solution) => solution.system.may_have_rational_abscissa(),
            None => Ok(has_roots_modulo_small_primes(&*self.polynomial()?)),
        };
        if !*get_or_try(&defining.may_have_rational_root, test)? {
            return Ok(None);
        }
        // The denominator of a rational root divides the leading coefficient.
        let leading = self.polynomial()?.leading();
        let multiple =
            self.within(-(leading.bits() as i64) - 2)?.middle() * &Dyadic::from(&leading);
        let nearest = (&multiple + &Dyadic::power_of_two(-1)).floor(0).to_rational().to_integer();
        let candidate = fraction(nearest, &leading);
        Ok(self.compare_rational(&candidate)?.is_eq().then_some(candidate))
    }

    /// Whether `polynomial` vanishes here.
    pub fn is_root_of(&self, polynomial: &IntPoly) -> Result<bool> {
        if polynomial.degree() == 0 {
            return Ok(polynomial.is_zero());
        }
        let (defining, root) = match &*self.0 {
            AlgebraicForm::Rational(value) => return Ok(polynomial.sign_at(value)? == 0),
            AlgebraicForm::Root(defining, _, root) => (defining, root),
            AlgebraicForm::Deferred(..) => {
                let sign = sign_before_defining(&|bits| polynomial.enclose(&self.ball(bits)?))?;
                return Ok(sign.is_none() && self.defined()?.is_root_of(polynomial)?);
            }
        };
        let common = match defining.remembered_gcd(polynomial) {
            Some(common) => common,
            None if polynomial.enclose(&self.ball(BITS_BEFORE_GCD)?)?.excludes_zero() => {
                return Ok(false);
            }
            None => defining.gcd(polynomial)?,
        };
        // The gcd has no root in the closed interval but, perhaps, this one, which is simple.
        let [low, high] = root.bounds()?;
        if low == high {
            return Ok(polynomial.sign_at(&low.to_rational())? == 0);
        }
        Ok(common.sign_off_roots(&low)? != common.sign_off_roots(&high)?)
    }

    /// The exact sign of `polynomial` here.
    pub fn sign_of(&self, polynomial: &IntPoly) -> Result<i8> {
        if let Some(value) = self.known_rational() {
            return polynomial.sign_at(value);
        }
        if self.is_root_of(polynomial)? {
            return Ok(0);
        }
        precisions(BITS_BEFORE_GCD, |bits| Ok(polynomial.enclose(&self.ball(bits)?)?.sign()))
    }

    /// The exact order.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        match (&*self.0, &*other.0) {
            _ if Rc::ptr_eq(&self.0, &other.0) => Ok(Ordering::Equal),
            (AlgebraicForm::Deferred(..), _) | (_, AlgebraicForm::Deferred(..)) => {
                match sign_before_defining(&|bits| Ok(&self.ball(bits)? - &other.ball(bits)?))? {
                    Some(sign) => Ok(sign),
                    None => self.defined()?.compare(other.defined()?),
                }
            }
            (_, AlgebraicForm::Rational(value)) => self.compare_rational(value),
            (AlgebraicForm::Rational(value), _) => {
                other.compare_rational(value).map(Ordering::reverse)
            }
            (AlgebraicForm::Root(a, i, _), AlgebraicForm::Root(b, j, _)) if Rc::ptr_eq(a, b) => {
                Ok(i.cmp(j))
            }
            (_, AlgebraicForm::Root(_, _, root)) => {
                let is_close =
                    |bits| Ok::<_, crate::Error>(self.ball(bits)?.may_meet(&other.ball(bits)?));
                if is_close(8)?
                    && is_close(BITS_BEFORE_GCD)?
                    && self.is_root_of(&*other.polynomial()?)?
                {
                    let [low, high] = root.bounds()?.map(|end| end.to_rational());
                    if self.compare_rational(&low)?.is_ge() && self.compare_rational(&high)?.is_le()
                    {
                        return Ok(Ordering::Equal);
                    }
                }
                self.compare_distinct(other)
            }
        }
    }

    /// The order of two numbers that are known to differ.
    pub fn compare_distinct(&self, other: &Self) -> Result<Ordering> {
        if let (AlgebraicForm::Root(a, i, _), AlgebraicForm::Root(b, j, _)) = (&*self.0, &*other.0)
            && Rc::ptr_eq(a, b)
        {
            return Ok(i.cmp(j));
        }
        precisions(8, |bits| {
            Ok((&self.ball(bits)? - &other.ball(bits)?).sign().map(|sign| sign.cmp(&0)))
        })
    }

    /// The exact order with a rational.
    pub fn compare_rational(&self, value: &BigRational) -> Result<Ordering> {
        let root = match &*self.0 {
            AlgebraicForm::Rational(own) => {
                return Ok((own.numer() * value.denom()).cmp(&(value.numer() * own.denom())));
            }
            AlgebraicForm::Root(_, _, root) => root,
            AlgebraicForm::Deferred(..) => return self.compare(&value.clone().into()),
        };
        let mut may_be_equal = true;
        precisions(BITS_BEFORE_GCD / 2, |bits| {
            let [low, high] = root.bounds()?;
            if low.cmp_rational(value).is_gt() {
                return Ok(Some(Ordering::Greater));
            }
            if high.cmp_rational(value).is_lt() {
                return Ok(Some(Ordering::Less));
            }
            if bits > BITS_BEFORE_GCD
                && std::mem::take(&mut may_be_equal)
                && self.polynomial()?.sign_at(value)? == 0
            {
                return Ok(Some(Ordering::Equal));
            }
            root.ball(bits).map(|_| None)
        })
    }

    /// The distinct ones among `numbers`, in increasing order.
    pub fn sorted_distinct(numbers: Vec<Self>) -> Result<Vec<Self>> {
        let mut distinct: Vec<Self> = Vec::new();
        for number in sorted_by(numbers, &Self::compare)? {
            if distinct.last().map(|last| last.compare(&number)).transpose()?
                != Some(Ordering::Equal)
            {
                distinct.push(number);
            }
        }
        Ok(distinct)
    }
}

impl Real for RealAlgebraic {
    fn ball(&self, bits: u32) -> Result<Ball> {
        match &*self.0 {
            AlgebraicForm::Rational(value) => {
                budget::spend(Ball::cost(bits)).map(|()| Ball::from_rational(value, bits))
            }
            AlgebraicForm::Root(_, _, root) => root.ball(bits),
            AlgebraicForm::Deferred(root, _) => root.ball(bits),
        }
    }

    fn to_f64(&self) -> Result<f64> {
        match &*self.0 {
            AlgebraicForm::Rational(value) => Ok(exact::to_f64(value)),
            AlgebraicForm::Root(_, _, root) => root.to_f64(),
            AlgebraicForm::Deferred(root, _) => root.to_f64(),
        }
    }

    fn range(&self, digits: Option<u32>) -> Result<Range> {
        match &*self.0 {
            AlgebraicForm::Rational(value) => Ok([value.clone(), value.clone()]),
            AlgebraicForm::Root(_, _, root) => root.range(digits),
            AlgebraicForm::Deferred(root, _) => root.range(digits),
        }
    }
}

impl fmt::Debug for RealAlgebraic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "≈{}", self.to_f64().map_err(|_| fmt::Error)?)
    }
}

impl DefiningPoly {
    fn new(degree: usize, make: Box<dyn Fn() -> Result<Rc<IntPoly>>>) -> Rc<Self> {
        let (gcds, may_have_rational_root) = Default::default();
        Rc::new(Self { degree, make, gcds, may_have_rational_root })
    }

    fn known(polynomial: Rc<IntPoly>) -> Rc<Self> {
        Self::new(polynomial.degree(), Box::new(move || Ok(polynomial.clone())))
    }

    fn remembered_gcd(&self, other: &IntPoly) -> Option<LazyPoly> {
        self.gcds
            .borrow()
            .iter()
            .find(|(asked, _)| asked == other)
            .map(|(_, common)| common.clone())
    }

    fn gcd(&self, other: &IntPoly) -> Result<LazyPoly> {
        let common = LazyPoly::exact(Rc::new((self.make)()?.gcd(other)?));
        let mut gcds = self.gcds.borrow_mut();
        gcds.truncate(REMEMBERED_GCDS - 1);
        gcds.insert(0, (other.clone(), common.clone()));
        Ok(common)
    }
}

/// The order of a number and zero, if an enclosure proves that they differ.
fn sign_before_defining(enclose: &dyn Fn(u32) -> Result<Ball>) -> Result<Option<Ordering>> {
    for bits in BITS_BEFORE_DEFINING {
        let value = enclose(bits)?;
        if value.excludes_zero() {
            return Ok(Some(value.middle().sign().cmp(&0)));
        }
    }
    Ok(None)
}

/// In lowest terms.
pub fn fraction(numerator: BigInt, denominator: &BigInt) -> BigRational {
    let common = gcd(&numerator, denominator) * denominator.signum();
    BigRational::new_raw(numerator / &common, denominator / common)
}

/// False proves that there is no rational root: one would be a root modulo every prime that does not
/// divide the leading coefficient.
fn has_roots_modulo_small_primes(polynomial: &IntPoly) -> bool {
    small_fields().all(|field| {
        let image = modular::image(field, polynomial);
        // x^p = x at every point, so the image can be folded to a degree below p.
        let mut folded = vec![0.0; field.prime() as usize];
        for (power, c) in image.iter().enumerate() {
            let place = if power == 0 { 0 } else { 1 + (power - 1) % (folded.len() - 1) };
            folded[place] += c;
        }
        folded.truncate(image.len());
        let value = |x: f64| folded.iter().rev().fold(0.0, |sum, c| field.reduce(sum * x + c));
        image.len() <= polynomial.degree() || (0..field.prime()).any(|x| value(x.into()) == 0.0)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random_integer, random_poly, seeded};

    /// Sturm's theorem, on primitive pseudo-remainders.
    fn naive_count(polynomial: &IntPoly) -> usize {
        let mut chain = vec![polynomial.clone(), polynomial.derivative()];
        while let [.., a, b] = &chain[..]
            && b.degree() > 0
        {
            let mut rest = a.clone();
            while !rest.is_zero() && rest.degree() >= b.degree() {
                let cancelling =
                    b.scaled(&(rest.leading() * b.leading())).shifted(rest.degree() - b.degree());
                rest = &rest.scaled(&b.leading().pow(2)) - &cancelling;
            }
            if rest.is_zero() {
                break;
            }
            chain.push(rest.div_coefficient(-rest.content().unwrap()).unwrap());
        }
        let changes = |flips: bool| {
            let sign = |p: &IntPoly| p.leading().is_negative() ^ (flips && p.degree() % 2 == 1);
            chain.windows(2).filter(|pair| sign(&pair[0]) != sign(&pair[1])).count()
        };
        changes(true) - changes(false)
    }

    #[test]
    fn counts_agree_with_sturm() {
        seeded(300, |rng| {
            let (degree, bits) = (rng.usize(1..16), [1, 3, 100][rng.usize(..3)]);
            let polynomial = random_poly(rng, degree, bits).map(|c| c << rng.u32(..bits * 3));
            let roots = RealAlgebraic::roots(&polynomial).unwrap();
            assert_eq!(roots.len(), naive_count(&polynomial));
            for root in roots {
                let [low, high] = root.range(Some(40)).unwrap();
                let simple = root.polynomial().unwrap();
                assert!(simple.sign_at(&low).unwrap() * simple.sign_at(&high).unwrap() <= 0);
                assert!(high - low < exact::power_of_ten(-40));
            }
        });
    }

    #[test]
    fn every_short_point_of_subdivision_may_be_a_root() {
        let with_roots = |numerators: Vec<i64>, denominator| {
            let factor = |numerator: &i64| IntPoly::from_small(&[-numerator, denominator]);
            numerators.iter().fold(IntPoly::one(), |product, n| &product * &factor(n))
        };
        let on_cuts = with_roots((0..24).map(|k| (1 << 14) + 59 + 58 * k).collect(), 1 << 14);
        assert_eq!(RealAlgebraic::roots(&on_cuts).unwrap().len(), 24);

        let on_splits = with_roots((0..24).map(|k| 384 + (k * 97 + 128) % 257).collect(), 1 << 10);
        let (point, value) = LazyPoly::exact(Rc::new(on_splits.clone()))
            .split_point(&Dyadic::zero(), &Dyadic::from(1), &mut 0)
            .unwrap();
        assert_eq!(value.middle().sign(), on_splits.sign_at(&point.to_rational()).unwrap());
    }

    #[test]
    fn finds_planted_rational_roots_however_close_large_or_round() {
        seeded(150, |rng| {
            let centre = BigRational::new(random_integer(rng, 3), rng.i32(1..5).into());
            let spread = exact::power_of_ten([0, 0, -60, 400, -400][rng.usize(..5)]);
            let mut planted: Vec<_> =
                (0..rng.usize(1..9)).map(|_| &centre + &spread * random_integer(rng, 4)).collect();
            planted.sort();
            let product = planted.iter().fold(IntPoly::from_small(&[1, 1, 1]), |product, root| {
                &product * &IntPoly::with_root(root)
            });
            let found = RealAlgebraic::roots_with_multiplicities(&product).unwrap();
            let found = found
                .iter()
                .flat_map(|(root, count)| vec![root.to_rational().unwrap().unwrap(); *count]);
            assert_eq!(found.collect::<Vec<_>>(), planted);
        });
    }

    #[test]
    fn equality_and_signs_are_exact() {
        let roots = |polynomial: &IntPoly| RealAlgebraic::roots(polynomial).unwrap();
        let two = IntPoly::from_small(&[-2, 0, 1]);
        let nearly_two = &two.scaled(&BigInt::from(10).pow(80)) - &IntPoly::one();
        let root = &roots(&two)[1];
        let others = roots(&(&two * &nearly_two));
        let orders: Vec<_> =
            others.iter().map(|other| root.compare(other).unwrap() as i8).collect();
        assert_eq!(orders, [1, 1, 0, -1]);
        let signs: Vec<_> = others.iter().map(|other| other.sign_of(&two).unwrap()).collect();
        assert_eq!(signs, [1, 0, 0, 1]);
        assert_eq!(root.to_rational().unwrap(), None);
        assert_eq!(root.to_f64().unwrap(), std::f64::consts::SQRT_2);
    }
}
