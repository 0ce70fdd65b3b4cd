//! The gcd of two polynomials in y, where x is a real algebraic number.
//!
//! Euclid's algorithm runs on balls. Its only hard step is to tell that a remainder's coefficient is
//! zero, and that happens exactly when a principal subresultant vanishes at x. So a subresultant is
//! computed only for a coefficient whose ball will not leave zero: on most fibers, none is.
//!
//! That rests on Pouget, lemma 2. For real solutions it replaces the triangular decomposition of
//! algorithms 8 and 9, which computes subresultants for all fibers at once.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use num_rational::BigRational;

use super::newton::has_origin;
use super::transversal::simple_solutions;
use super::{LazyPoly, Real, RealAlgebraic};
use crate::error::{Error, Result};
use crate::number::{Ball, Magnitude};
use crate::poly::{BallPoly, BiPoly, IntPoly};

/// Does what [`RealAlgebraic::roots_with_multiplicities`] does.
pub type RootFinder<'a> = &'a dyn Fn(&IntPoly) -> Result<Vec<(RealAlgebraic, usize)>>;

/// While divisors are this accurate, a coefficient that may be zero is likely to be.
const SOUND_BITS: u32 = 32;

/// Two polynomials, and their principal subresultants as far as they have been needed.
pub struct SubresultantSequence {
    pair: [Rc<BiPoly>; 2],
    /// By the degrees that the two were cut to, and the index.
    subresultants: RefCell<Vec<([usize; 3], Rc<IntPoly>)>>,
    /// The bits that Euclid's algorithm lost last time: the best guess for the next.
    lost_bits: Cell<u32>,
}

/// The gcd on one fiber.
#[derive(Clone)]
pub struct FiberGcd {
    /// The degrees of the two polynomials there; `None` for one that vanishes there.
    pub degrees: [Option<usize>; 2],
    /// The degree of the gcd.
    pub degree: usize,
    /// The gcd, with leading coefficient one.
    pub monic: LazyPoly,
}

impl FiberGcd {
    /// The degree of the first polynomial there, where it must not vanish.
    pub fn first_degree(&self) -> Result<usize> {
        self.degrees[0].ok_or_else(|| Error::internal("a fiber is a whole line"))
    }
}

/// The degree of p(x, ·), or `None` if that is zero.
fn degree_at(polynomial: &BiPoly, x: &RealAlgebraic) -> Result<Option<usize>> {
    for (power, row) in polynomial.coefficients().iter().enumerate().rev() {
        if !x.is_root_of(row)? {
            return Ok(Some(power));
        }
    }
    Ok(None)
}

impl SubresultantSequence {
    /// Computes nothing yet.
    pub fn new(first: Rc<BiPoly>, second: Rc<BiPoly>) -> Rc<Self> {
        let lost_bits = Cell::new(4 * first.degree().min(second.degree()) as u32);
        Rc::new(Self { pair: [first, second], subresultants: RefCell::default(), lost_bits })
    }

    /// The two polynomials.
    pub fn pair(&self) -> &[Rc<BiPoly>; 2] {
        &self.pair
    }

    /// The resultant in y.
    pub fn resultant(&self) -> Result<Rc<IntPoly>> {
        self.principal(self.pair.each_ref().map(|p| p.degree()), 0)
    }

    /// The distinct real roots of the resultant, in increasing order, with their multiplicities;
    /// `None` if it is zero. Where the curves are in general position, it is not computed.
    pub fn abscissas(self: &Rc<Self>) -> Result<Option<Vec<(RealAlgebraic, usize)>>> {
        self.abscissas_by(&RealAlgebraic::roots_with_multiplicities)
    }

    /// The same, with a resultant's roots from `solve`.
    pub fn abscissas_by(
        self: &Rc<Self>,
        solve: RootFinder,
    ) -> Result<Option<Vec<(RealAlgebraic, usize)>>> {
        let Some(solutions) = simple_solutions(&self.pair)? else {
            let resultant = self.resultant()?;
            let roots = solve(&resultant)?;
            return Ok((!resultant.is_zero()).then_some(roots));
        };
        let own = self.clone();
        let degree = self.pair[0].total_degree() * self.pair[1].total_degree();
        let negatives =
            solutions.partition_point(|solution| solution.enclosure()[0].sign() < Some(0));
        let make = Box::new(move || own.resultant());
        let mut roots = RealAlgebraic::abscissas_of(solutions, degree, make);
        if has_origin(&self.pair) {
            roots.insert(negatives, BigRational::default().into());
        }
        Ok(Some(roots.into_iter().map(|x| (x, 1)).collect()))
    }

    fn principal(&self, degrees: [usize; 2], index: usize) -> Result<Rc<IntPoly>> {
        let key = [degrees[0], degrees[1], index];
        if let Some((_, found)) =
            self.subresultants.borrow().iter().find(|(known, _)| *known == key)
        {
            return Ok(found.clone());
        }
        let [p, q] = [0, 1].map(|i| self.pair[i].slice(0..degrees[i] + 1));
        let made = Rc::new(if index == 0 {
            p.resultant(&q)?
        } else {
            p.principal_subresultant(&q, index)?
        });
        self.subresultants.borrow_mut().push((key, made.clone()));
        Ok(made)
    }

    /// The gcd at `x`, where the two polynomials must not both vanish.
    pub fn gcd_at(self: &Rc<Self>, x: &RealAlgebraic) -> Result<FiberGcd> {
        self.fiber_gcd(x, false)
    }

    /// As [`gcd_at`](Self::gcd_at), at a known root of the resultant, which saves proving it one.
    pub fn gcd_at_resultant_root(self: &Rc<Self>, x: &RealAlgebraic) -> Result<FiberGcd> {
        self.fiber_gcd(x, true)
    }

    fn fiber_gcd(
        self: &Rc<Self>,
        x: &RealAlgebraic,
        is_root_of_resultant: bool,
    ) -> Result<FiberGcd> {
        let degrees = [degree_at(&self.pair[0], x)?, degree_at(&self.pair[1], x)?];
        if degrees == [None; 2] {
            return Err(Error::internal("two polynomials vanish on a whole fiber"));
        }
        let monic = if let Some(x) = x.known_rational() {
            let exact = self.pair[0].at_x(x)?.gcd(&self.pair[1].at_x(x)?)?;
            LazyPoly::new(move |precision| Ok(monic(&exact.to_balls(precision))))
        } else if let Some(solution) = x.solution().filter(|s| s.system.pair == self.pair).cloned()
        {
            // A simple root of the resultant has one common root over it, which is simple.
            LazyPoly::new(move |bits| {
                let one = Ball::integer(1).with_precision(bits);
                Ok(Some(BallPoly::new(vec![-&solution.coordinate(1, bits)?, one])))
            })
        } else {
            // A vanishing resultant means a common root unless both leading coefficients vanish.
            let keeps_degree = (0..2).any(|i| degrees[i] == Some(self.pair[i].degree()));
            let euclid = Euclid {
                sequence: self.clone(),
                x: x.clone(),
                degrees,
                has_common_root: is_root_of_resultant && keeps_degree,
                zeros: RefCell::default(),
            };
            LazyPoly::new(move |precision| euclid.monic_gcd(precision).map(Some))
        };
        Ok(FiberGcd { degrees, degree: monic.at(0)?.degree(), monic })
    }
}

fn monic(polynomial: &BallPoly) -> Option<BallPoly> {
    let (leading, lower) = polynomial.coefficients().split_last()?;
    let inverse = leading.inverse()?;
    let one = Ball::integer(1).with_precision(leading.precision());
    Some(BallPoly::new(lower.iter().map(|c| c * &inverse).chain([one]).collect()))
}

struct Euclid {
    sequence: Rc<SubresultantSequence>,
    x: RealAlgebraic,
    degrees: [Option<usize>; 2],
    has_common_root: bool,
    /// The indices whose principal subresultants are proved to vanish at x.
    zeros: RefCell<Vec<usize>>,
}

impl Euclid {
    /// The gcd, with errors of at most 2^-accuracy beside its largest coefficient.
    fn monic_gcd(&self, accuracy: u32) -> Result<BallPoly> {
        let lost_bits = &self.sequence.lost_bits;
        loop {
            let precision = (accuracy + lost_bits.get()).next_multiple_of(32);
            let Some(gcd) = self.run(precision)?.as_ref().and_then(monic) else {
                lost_bits.set(precision + precision / 2 - accuracy);
                continue;
            };
            let most = |size: fn(&Ball) -> Magnitude| {
                gcd.coefficients().iter().map(size).fold(Magnitude::ZERO, Magnitude::max).log2()
            };
            let reached =
                (most(Ball::abs_lower) - most(Ball::radius)).clamp(0, precision.into()) as u32;
            if reached >= accuracy {
                lost_bits.set(precision - reached + 8);
                return Ok(BallPoly::new(
                    gcd.coefficients().iter().map(|c| c.with_precision(accuracy + 32)).collect(),
                ));
            }
            lost_bits.set(precision - reached + 16);
        }
    }

    /// The last remainder that is not zero, or `None` if this precision cannot tell.
    fn run(&self, precision: u32) -> Result<Option<BallPoly>> {
        let x = self.x.ball(precision)?;
        let mut pair = Vec::new();
        for (polynomial, degree) in self.sequence.pair.iter().zip(self.degrees) {
            if let Some(degree) = degree {
                pair.push(polynomial.enclose_at_x(&x)?.truncated(degree));
            }
        }
        let [mut a, mut b] = match <[_; 2]>::try_from(pair) {
            Ok(pair) => pair,
            Err(mut alone) => return Ok(alone.pop()),
        };
        if a.degree() < b.degree() {
            std::mem::swap(&mut a, &mut b);
        }
        'euclid: while b.degree() > usize::from(self.has_common_root) {
            let Some((_, rest)) = a.div_rem(&b)? else { return Ok(None) };
            let is_sound = b.coefficients()[b.degree()].is_accurate(SOUND_BITS);
            for (index, c) in rest.coefficients().iter().enumerate().rev() {
                if c.excludes_zero() {
                    (a, b) = (b, rest.truncated(index));
                    continue 'euclid;
                }
                if !c.is_zero() && !self.vanishes(index, is_sound)? {
                    return Ok(None);
                }
            }
            break;
        }
        Ok(Some(b))
    }

    /// True only if the principal subresultant of this index vanishes at x.
    fn vanishes(&self, index: usize, is_worth_proving: bool) -> Result<bool> {
        if index == 0 && self.has_common_root || self.zeros.borrow().contains(&index) {
            return Ok(true);
        }
        let [Some(first), Some(second)] = self.degrees else {
            return Err(Error::internal("a polynomial that vanishes has no subresultant"));
        };
        let vanishes = is_worth_proving
            && self.x.is_root_of(&*self.sequence.principal([first, second], index)?)?;
        self.zeros.borrow_mut().extend(vanishes.then_some(index));
        Ok(vanishes)
    }
}
