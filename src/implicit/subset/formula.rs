//! The statements of a text, cleared to polynomials and tested at points.

use crate::error::Result;
use crate::parse::{Fraction, Relation, Statement};
use crate::poly::BiPoly;
use crate::poly::multi;
use crate::roots::AlgebraicPoint;
use crate::solve::{Signs, Tower};

pub struct Formula {
    pub tower: Tower,
    /// Each left side minus its right, and how it must compare with zero.
    pub statements: Vec<(Fraction, Relation)>,
    /// Square-free and pairwise coprime. Off their zeros no statement changes its truth.
    pieces: Vec<Piece>,
}

pub struct Piece {
    pub polynomial: BiPoly,
    /// Whether it comes from the first statement alone, and from none of its divisors or radicands.
    pub is_own: bool,
}

impl Formula {
    pub fn new(statements: &[Statement]) -> Result<Self> {
        let expressions: Vec<_> = statements.iter().map(|statement| &statement.expr).collect();
        let (tower, values) = Tower::new(&expressions)?;
        let mut polynomials = values
            .iter()
            .map(|value| tower.cleared(&value.numerator))
            .collect::<Result<Vec<_>>>()?;
        polynomials.extend(tower.borders()?);
        multi::check_size(polynomials.iter().map(BiPoly::total_degree).sum::<usize>() as f64, 0.0)?;

        let relations = statements.iter().map(|statement| statement.relation);
        let mut formula = Self {
            tower,
            statements: values.into_iter().zip(relations).collect(),
            pieces: Vec::new(),
        };
        for (index, polynomial) in polynomials.iter().enumerate() {
            formula.add(polynomial, index == 0)?;
        }
        Ok(formula)
    }

    fn add(&mut self, polynomial: &BiPoly, is_own: bool) -> Result<()> {
        let (lines, curve) = polynomial.square_free_split()?;
        let mut rest = curve.scaled(&lines);
        for index in 0..self.pieces.len() {
            let common = self.pieces[index].polynomial.gcd(&rest)?;
            if common.total_degree() > 0 {
                rest = rest.div_exact(&common)?;
                self.pieces[index].polynomial = self.pieces[index].polynomial.div_exact(&common)?;
                self.pieces.push(Piece { polynomial: common, is_own: false });
            }
        }
        self.pieces.push(Piece { polynomial: rest, is_own });
        self.pieces.retain(|piece| piece.polynomial.total_degree() > 0);
        Ok(())
    }

    /// The product of the pieces that are wanted.
    pub fn product(&self, is_wanted: &dyn Fn(&Piece) -> Result<bool>) -> Result<BiPoly> {
        let mut product = BiPoly::one();
        for piece in &self.pieces {
            if is_wanted(piece)? {
                product = &product * &piece.polynomial;
            }
        }
        Ok(product)
    }

    pub fn is_equation(&self) -> bool {
        self.statements[0].1 == Relation::Equal
    }

    /// Whether the text is defined and true at `point`. At a limit of solutions, an equation that
    /// is defined needs no test, by continuity.
    pub fn holds_at(&self, point: &AlgebraicPoint, is_limit: bool) -> Result<bool> {
        let signs = Signs::at(&self.tower, point);
        if !signs.is_defined()? {
            return Ok(false);
        }
        for (value, relation) in
            self.statements.iter().skip(usize::from(is_limit && self.is_equation())).rev()
        {
            if !relation.holds(signs.sign_of(value)?.cmp(&0)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
