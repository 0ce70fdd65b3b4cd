//! Complex algebraic numbers.

use std::cell::RefCell;
use std::rc::Rc;

use super::real::narrow_down;
use super::{ComplexRoots, Real};
use crate::error::Result;
use crate::number::{Ball, ComplexBall};
use crate::poly::IntPoly;

/// A complex root of an integer polynomial. It is refined together with its fellow roots.
#[derive(Clone)]
pub struct ComplexAlgebraic {
    all: Rc<RefCell<Refined>>,
    index: usize,
}

struct Refined {
    roots: ComplexRoots,
    bits: u32,
    parts: Vec<[Ball; 2]>,
}

/// The real or the imaginary part of a [`ComplexAlgebraic`].
pub struct ComplexPart(ComplexAlgebraic, usize);

impl ComplexAlgebraic {
    /// All the roots of a square-free polynomial that is not zero.
    pub fn roots(polynomial: &IntPoly) -> Result<Vec<Self>> {
        let all = Rc::new(RefCell::new(Refined {
            roots: ComplexRoots::new(polynomial)?,
            bits: 0,
            parts: Vec::new(),
        }));
        Ok((0..polynomial.degree()).map(|index| Self { all: all.clone(), index }).collect())
    }

    fn parts(&self, bits: u32) -> Result<[Ball; 2]> {
        let mut all = self.all.borrow_mut();
        if all.bits <= bits {
            let enough = (bits + 1).next_multiple_of(32).max(64);
            (all.parts, all.bits) = (all.roots.parts(enough)?, enough);
        }
        Ok(all.parts[self.index].each_ref().map(|part| part.with_precision(bits + 2)))
    }

    /// A disc whose radius is about 2^-bits of its centre, or less.
    pub fn disc(&self, bits: u32) -> Result<ComplexBall> {
        self.parts(bits).map(|[real, imaginary]| ComplexBall::new(&real, &imaginary))
    }

    /// Whether the imaginary part is zero.
    pub fn is_real(&self) -> Result<bool> {
        Ok(self.parts(2)?[1].is_zero())
    }

    /// The real part.
    pub fn real_part(&self) -> ComplexPart {
        ComplexPart(self.clone(), 0)
    }

    /// The imaginary part.
    pub fn imaginary_part(&self) -> ComplexPart {
        ComplexPart(self.clone(), 1)
    }
}

impl Real for ComplexPart {
    fn ball(&self, bits: u32) -> Result<Ball> {
        Ok(self.0.parts(bits)?[self.1].clone())
    }
}

/// As [`identify`](super::identify), among `count` complex numbers given by their discs.
pub fn identify_complex(
    count: usize,
    candidate: &dyn Fn(usize, u32) -> Result<ComplexBall>,
    enclose: &dyn Fn(u32) -> Result<Option<ComplexBall>>,
) -> Result<usize> {
    narrow_down(count, 62, enclose, &|index, disc, bits| Ok(candidate(index, bits)?.may_meet(disc)))
}
