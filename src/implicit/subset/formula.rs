//! The statements of a text, cleared to polynomials and tested at points.

use super::logic::{Logic, Proposition};
use super::samples::in_gaps;
use crate::error::{ErrorCode, Result};
use crate::implicit::sweep::ImplicitSweep;
use crate::input::Fraction;
use crate::parse::{Expr, Function, Node, Relation, Statement};
use crate::poly::BiPoly;
use crate::poly::multi::{self, MultiPoly};
use crate::roots::AlgebraicPoint;
use crate::solve::{Case, Signs, Tower};

type PointTest = Box<dyn Fn(&AlgebraicPoint) -> Result<bool>>;

pub struct Formula {
    /// The whole text; or, with a `proposition`, its atoms. `None` is one that is defined nowhere.
    parts: Vec<Option<Conjunction>>,
    proposition: Option<Proposition>,
    /// In place of a text: whether a point is in a closed subset of a curve.
    closed_set: Option<PointTest>,
    /// Whether it is not asked what the curve is like at its singular points, which can be dear.
    pub skips_germs: bool,
    /// Off their zeros no statement changes its truth.
    pub pieces: ClearedFactors,
}

/// Statements that are all to be defined and true.
struct Conjunction {
    tower: Tower,
    /// Each left side minus its right, and how it must compare with zero.
    statements: Vec<(Fraction, Relation)>,
}

/// Polynomials that are square-free and pairwise coprime.
#[derive(Default)]
pub struct ClearedFactors {
    pieces: Vec<ClearedFactor>,
    /// What has been added.
    sources: Vec<(BiPoly, FactorSource)>,
}

pub struct ClearedFactor {
    pub polynomial: BiPoly,
    /// The greatest source that it divides.
    pub source: FactorSource,
}

/// Why a polynomial is among the pieces.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum FactorSource {
    /// A radicand, an argument of an absolute value, or a condition on a curve.
    Border,
    /// The equation of a curve, or an inequality of a region.
    Subject,
    /// A divisor, whose zeros the curve leaves out even if its equation has the same factor.
    Divisor,
}

impl ClearedFactors {
    /// Splits the pieces, and adds one, so that their zeros include those of `polynomial`.
    pub fn add(&mut self, polynomial: BiPoly, source: FactorSource) -> Result<()> {
        let added = (polynomial, source);
        if self.sources.contains(&added) {
            return Ok(());
        }
        let (lines, curve) = added.0.square_free_split()?;
        let mut rest = curve.scaled(&lines);
        for index in 0..self.pieces.len() {
            let piece = &mut self.pieces[index];
            let common = piece.polynomial.gcd(&rest)?;
            if common.total_degree() > 0 {
                rest = rest.div_exact(&common)?;
                piece.polynomial = piece.polynomial.div_exact(&common)?;
                let source = source.max(piece.source);
                self.pieces.push(ClearedFactor { polynomial: common, source });
            }
        }
        self.sources.push(added);
        self.pieces.push(ClearedFactor { polynomial: rest, source });
        self.pieces.retain(|piece| piece.polynomial.total_degree() > 0);
        let degree: usize = self.pieces.iter().map(|piece| piece.polynomial.total_degree()).sum();
        multi::check_size(degree as f64, 0.0)
    }

    fn absorb(&mut self, other: Self) -> Result<()> {
        if self.sources.is_empty() {
            *self = other;
            return Ok(());
        }
        other.sources.into_iter().try_for_each(|(polynomial, source)| self.add(polynomial, source))
    }

    /// The product of the pieces that are wanted.
    pub fn product(&self, is_wanted: &dyn Fn(&ClearedFactor) -> Result<bool>) -> Result<BiPoly> {
        let mut product = BiPoly::one();
        for piece in &self.pieces {
            if is_wanted(piece)? {
                product = &product * &piece.polynomial;
            }
        }
        Ok(product)
    }
}

/// The signs that the absolute values take together on the faces between their `borders`.
fn cases(tower: &Tower, borders: &ClearedFactors) -> Result<Vec<Box<Case>>> {
    let sweep = ImplicitSweep::new(&borders.product(&|_| Ok(true))?)?;
    let mut cases = Vec::new();
    for strip in &sweep.strips {
        let x = strip.sample.to_rational().into();
        for sample in in_gaps(&x, &sweep.curve.regular_fiber(&x)?.points)? {
            let case = Signs::at(tower, &sample).case()?.into();
            cases.extend((!cases.contains(&case)).then_some(case));
        }
    }
    Ok(cases)
}

/// An expression with the same domain and zeros, without the powers and bars round its factors.
fn without_repetition(expr: &Expr) -> Expr {
    match &expr.node {
        Node::Power(base, exponent) if exponent.as_integer().is_some_and(|n| n > 0) => {
            without_repetition(base)
        }
        Node::Negative(operand) | Node::Call(Function::Abs, operand) => without_repetition(operand),
        Node::Product(factors) => {
            Node::Product(factors.iter().map(without_repetition).collect()).at(expr.position)
        }
        _ => expr.clone(),
    }
}

impl Conjunction {
    /// Adds to `pieces` the polynomials that it needs. `source_of` gives that of each statement.
    fn new(
        statements: &[Statement],
        source_of: &dyn Fn(usize) -> FactorSource,
        pieces: &mut ClearedFactors,
    ) -> Result<Self> {
        let plainest = |Statement { expr, relation }: &Statement| match relation {
            Relation::Equal => without_repetition(expr),
            _ => expr.clone(),
        };
        let expressions: Vec<_> = statements.iter().map(plainest).collect();
        let (tower, values) = Tower::new(&expressions.iter().collect::<Vec<_>>())?;
        let mut borders = ClearedFactors::default();
        for border in tower.case_borders()? {
            borders.add(border, FactorSource::Border)?;
        }
        let cases = cases(&tower, &borders)?;
        pieces.absorb(borders)?;
        for case in cases {
            for (index, value) in values.iter().enumerate() {
                pieces.add(tower.cleared(&value.numerator, &case)?, source_of(index))?;
            }
            for radicand in tower.radicands() {
                pieces.add(tower.cleared(radicand, &case)?, FactorSource::Border)?;
            }
            for divisor in tower.divisors() {
                pieces.add(tower.cleared(divisor, &case)?, FactorSource::Divisor)?;
            }
        }
        let relations = statements.iter().map(|statement| statement.relation);
        Ok(Self { tower, statements: values.into_iter().zip(relations).collect() })
    }

    /// Whether it is defined at `point`, and the statements from that of index `first` hold there.
    fn holds_from(&self, first: usize, point: &AlgebraicPoint) -> Result<bool> {
        let signs = Signs::at(&self.tower, point);
        if !signs.is_defined()? {
            return Ok(false);
        }
        for (value, relation) in self.statements.iter().skip(first).rev() {
            if !relation.holds(signs.sign_of(value)?.cmp(&0)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Formula {
    pub fn new(statements: &[Statement]) -> Result<Self> {
        let mut pieces = ClearedFactors::default();
        let is_region = statements[0].relation != Relation::Equal;
        let source_of = |index: usize| {
            if index == 0 || is_region { FactorSource::Subject } else { FactorSource::Border }
        };
        let Some(Logic { proposition, atoms }) = Logic::of(statements)? else {
            let parts = vec![Some(Conjunction::new(statements, &source_of, &mut pieces)?)];
            return Ok(Self {
                parts,
                proposition: None,
                closed_set: None,
                skips_germs: false,
                pieces,
            });
        };
        let mut parts = Vec::new();
        for (atom, origin) in atoms {
            let source = origin.map_or(FactorSource::Border, source_of);
            parts.push(match Conjunction::new(&[atom], &|_| source, &mut pieces) {
                // Such as 1/sign(x) in the case x = 0.
                Err(error) if error.code() == ErrorCode::Invalid => None,
                part => Some(part?),
            });
        }
        Ok(Self {
            parts,
            proposition: Some(proposition),
            closed_set: None,
            skips_germs: false,
            pieces,
        })
    }

    /// For a closed set of zeros of the `pieces`, that has each of their edges wholly or not at all.
    pub fn of_closed_set(pieces: ClearedFactors, holds: PointTest, skips_germs: bool) -> Self {
        Self { parts: Vec::new(), proposition: None, closed_set: Some(holds), skips_germs, pieces }
    }

    pub fn is_text(&self) -> bool {
        self.closed_set.is_none()
    }

    /// Whether the text is one equation with conditions, and has no pieces or logic.
    pub fn is_equation(&self) -> bool {
        let is_equation = |part: &Conjunction| part.statements[0].1 == Relation::Equal;
        self.proposition.is_none() && self.parts.iter().flatten().all(is_equation)
    }

    /// Whether the text is defined and true at `point`.
    pub fn holds_at(&self, point: &AlgebraicPoint) -> Result<bool> {
        self.holds_from(0, point)
    }

    /// The same, at a limit of solutions. By continuity, an equation that is defined needs no test.
    pub fn holds_at_limit(&self, point: &AlgebraicPoint) -> Result<bool> {
        self.holds_from(usize::from(self.is_equation()), point)
    }

    fn holds_from(&self, first: usize, point: &AlgebraicPoint) -> Result<bool> {
        if let Some(holds) = &self.closed_set {
            return Ok(first > 0 || holds(point)?);
        }
        let holds = |index: usize| {
            self.parts[index].as_ref().map_or(Ok(false), |part| part.holds_from(first, point))
        };
        self.proposition.as_ref().map_or_else(|| holds(0), |logic| logic.holds(&holds))
    }

    /// The numerator of the equation, or of a statement that alone bounds the set at all of
    /// `points`, with its tower.
    pub fn defining_element(
        &self,
        points: &[&AlgebraicPoint],
    ) -> Result<Option<(&Tower, &MultiPoly)>> {
        for Conjunction { tower, statements } in self.parts.iter().flatten() {
            'statements: for (value, _) in statements {
                for point in points.iter().filter(|_| !self.is_equation()) {
                    let signs = Signs::at(tower, point);
                    let is_outside = self.proposition.is_some() && !signs.is_defined()?;
                    if is_outside || !signs.is_zero(&value.numerator)? {
                        continue 'statements;
                    }
                }
                // With pieces, a lone point or a statement that always holds tells nothing.
                if self.proposition.is_none() || (points.len() > 1 && !value.numerator.is_zero()) {
                    return Ok(Some((tower, &value.numerator)));
                }
            }
        }
        Ok(None)
    }
}
