//! The part of a curve, within a rectangle, where the signs of some polynomials pass a test.
//!
//! The test asks for its polynomials as it goes. It is first run at a general point of each factor of
//! the curve, and a factor is split whenever a polynomial vanishes on only a part of it (dynamic
//! evaluation). Lines then cut the curve wherever one of the others vanishes, so the signs, and the
//! outcome, are constant on each edge.

use std::cell::RefCell;
use std::rc::Rc;

use super::Subset;
use super::formula::{ClearedFactors, FactorSource, Formula};
use crate::error::Result;
use crate::exact::Range;
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{AlgebraicPoint, RealAlgebraic};

/// Gives the sign of any polynomial at one point.
pub type SignOf<'a> = &'a dyn Fn(&BiPoly) -> Result<i8>;

/// A test of a point. What it asks next may depend on which signs were zero, but not on the others.
pub type SignTest = Rc<dyn Fn(SignOf) -> Result<bool>>;

impl Subset {
    /// The zeros of `curve` in a closed rectangle that pass `test`. They must form a closed set.
    /// Only real branches count towards the multiplicity of a point where some branch is left out.
    /// With `skips_germs` no point has invariants, and a singular one of two arcs may be smooth.
    pub fn of_condition(
        curve: &BiPoly,
        rectangle: &[Range],
        test: SignTest,
        skips_germs: bool,
    ) -> Result<Self> {
        let (lines, rest) = curve.square_free_split()?;
        let curve = rest.scaled(&lines);
        let mut sides = Vec::new();
        for end in [0, 1] {
            let [x, y] = [0, 1].map(|axis| IntPoly::with_root(&rectangle[axis][end]));
            sides.extend([BiPoly::constant(x), BiPoly::in_y(&y)]);
        }
        let cutter = RefCell::new(Cutter {
            rectangle,
            factors: vec![curve.clone()],
            current: 0,
            multiples: Vec::new(),
            pieces: ClearedFactors::default(),
        });
        cutter.borrow_mut().pieces.add(curve.clone(), FactorSource::Subject)?;
        let general_sign = |polynomial: &BiPoly| cutter.borrow_mut().sign(polynomial);
        while cutter.borrow().current < cutter.borrow().factors.len() {
            for side in &sides {
                general_sign(side)?;
            }
            test(&general_sign)?;
            cutter.borrow_mut().current += 1;
        }
        let Cutter { multiples, pieces, .. } = cutter.into_inner();
        let holds = move |point: &AlgebraicPoint| {
            for (side, outward) in sides.iter().zip([-1, -1, 1, 1]) {
                if point.sign_of(side)? == outward {
                    return Ok(false);
                }
            }
            let sign = |c: &BiPoly| if multiples.contains(c) { Ok(0) } else { point.sign_of(c) };
            Ok((*point.curve() == rest || point.is_zero_of(&curve)?) && test(&sign)?)
        };
        Self::of_formula(&Formula::of_closed_set(pieces, Box::new(holds), skips_germs))
    }
}

struct Cutter<'a> {
    rectangle: &'a [Range],
    /// Coprime and square-free. Their product is the curve.
    factors: Vec<BiPoly>,
    /// The factor that is being tested.
    current: usize,
    /// Polynomials that vanish on the whole curve.
    multiples: Vec<BiPoly>,
    /// The curve, and the lines that cut it.
    pieces: ClearedFactors,
}

impl Cutter<'_> {
    /// Zero if `polynomial` vanishes on the current factor. If not, that factor sheds the part on
    /// which it does, and the rest is cut at its zeros.
    fn sign(&mut self, polynomial: &BiPoly) -> Result<i8> {
        let common = self.factors[self.current].gcd(polynomial)?;
        let factor = self.factors[self.current].div_exact(&common)?;
        if factor.total_degree() == 0 {
            self.multiples.extend((self.factors.len() == 1).then(|| polynomial.clone()));
            return Ok(0);
        }
        let lines = BiPoly::constant(factor.content_x()?);
        // Vertical lines are cut by horizontal ones, and all else by vertical ones.
        self.cut(0, &factor.div_exact(&lines)?, polynomial)?;
        self.cut(1, &lines.transposed(), &polynomial.transposed())?;
        self.factors[self.current] = factor;
        self.factors.extend((common.total_degree() > 0).then_some(common));
        Ok(1)
    }

    /// Adds the lines across `axis` through the common zeros of two coprime polynomials, which have
    /// that axis as their first variable.
    fn cut(&mut self, axis: usize, curve: &BiPoly, other: &BiPoly) -> Result<()> {
        if curve.degree() == 0 {
            return Ok(());
        }
        let [low, high] = &self.rectangle[axis];
        for (levels, _) in curve.resultant(other)?.square_free_factors()? {
            for root in RealAlgebraic::roots_of_square_free(&levels)? {
                if root.compare_rational(low)?.is_ge() && root.compare_rational(high)?.is_le() {
                    let lines = BiPoly::constant(levels);
                    let lines = if axis == 0 { lines } else { lines.transposed() };
                    self.pieces.add(lines, FactorSource::Border)?;
                    break;
                }
            }
        }
        Ok(())
    }
}
