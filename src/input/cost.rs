//! What the algebra of a curve would cost, judged from its formula before any of it is done.
//!
//! The estimates are rough milliseconds, fitted to the benchmarks. They choose how a curve is drawn,
//! and never what is proved.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::half_angle::HalfAngle;
use super::parametric::Parametric;
use crate::parse::{Expr, Function, Node, Statement};

/// The degrees of the numerator and the denominator of an expression, and the bits of its coefficients.
#[derive(Clone, Copy, Default)]
struct Degrees {
    above: f64,
    below: f64,
    bits: f64,
}

impl Degrees {
    fn greatest(self) -> f64 {
        self.above.max(self.below)
    }
}

#[derive(Default)]
struct Estimator<'a> {
    /// What has more than one value once it is cleared, such as a root, and how many.
    radicals: Vec<(&'a Expr, u32)>,
    /// The sum of the degrees of the radicands and conditions, whose zeros are also analysed.
    side_degree: f64,
    substitution: Option<HalfAngle>,
    nodes: usize,
}

impl<'a> Estimator<'a> {
    fn add_radical(&mut self, radicand: &'a Expr, index: u32, degree: f64) {
        let has_room = self.radicals.len() < 64;
        match self.radicals.iter_mut().find(|known| known.0 == radicand) {
            Some(known) => known.1 = known.1.lcm(&index).min(1 << 15),
            None if has_room => {
                self.radicals.push((radicand, index));
                self.side_degree += degree;
            }
            None => {}
        }
    }

    fn degrees(&mut self, expr: &'a Expr) -> Degrees {
        self.nodes += 1;
        let parts: Vec<Degrees> = expr.operands().map(|operand| self.degrees(operand)).collect();
        let total = |of: fn(&Degrees) -> f64| parts.iter().map(of).sum::<f64>();
        let most = |of: fn(&Degrees) -> f64| parts.iter().map(of).fold(f64::MIN, f64::max);
        let first = parts.first().copied().unwrap_or_default();
        let scaled = |power: f64| {
            let [above, below] =
                if power < 0.0 { [first.below, first.above] } else { [first.above, first.below] };
            Degrees {
                above: above * power.abs(),
                below: below * power.abs(),
                bits: first.bits * power.abs(),
            }
        };
        let below = total(|part| part.below);
        let sum = Degrees {
            above: below + most(|part| part.above - part.below),
            below,
            bits: most(|part| part.bits) + 1.0,
        };
        match &expr.node {
            Node::Number(value) => Degrees {
                bits: (value.numer().bits() + value.denom().bits()) as f64 - 1.0,
                ..first
            },
            Node::Variable(_) => Degrees { above: 1.0, ..first },
            Node::Pi | Node::Negative(_) => first,
            Node::Reciprocal(_) => scaled(-1.0),
            Node::Sum(_) => sum,
            Node::Product(_) => {
                Degrees { above: total(|part| part.above), below, bits: total(|part| part.bits) }
            }
            Node::Power(base, exponent) => {
                let (power, index) = exponent.as_ratio().unwrap_or((1, 1));
                if index > 1 {
                    self.add_radical(base, index.min(1 << 15), first.greatest());
                }
                scaled(f64::from(power) / f64::from(index))
            }
            Node::Call(function, angle) if function.is_trigonometric() => {
                let multiple = self.substitution.as_ref().and_then(|half| half.multiple_in(angle));
                let degree = 2.0 * multiple.and_then(|n| n.to_f64()).unwrap_or(0.0).abs();
                // Sines and cosines share one denominator, so theirs do not add up in a sum.
                Degrees { above: degree, below: 0.0, bits: degree / 2.0 }
            }
            Node::Call(function, operand) => {
                self.add_radical(operand, 2, first.greatest());
                scaled(if *function == Function::Sqrt { 0.5 } else { 1.0 })
            }
            // The curves of the pieces are multiplied together.
            Node::Compound(..) => {
                self.side_degree += total(|part| part.greatest());
                sum
            }
        }
    }
}

/// A dense curve of degree 30 takes about 100 ms.
fn sweep_ms(degree: f64, bits: f64) -> f64 {
    100.0 * (degree / 30.0).powi(4) * (degree / 30.0).sqrt() * (1.0 + bits / 25.0)
}

/// The cost of the topology of algebraic statements, and the number of operations in them.
/// `is_graph` says that the first is solved for a variable.
pub fn cost_of_statements(statements: &[Statement], is_graph: bool) -> (f64, usize) {
    let (mut estimator, mut degree, mut bits) = (Estimator::default(), 0.0, 0.0_f64);
    for Statement { expr, .. } in statements {
        let degrees = estimator.degrees(expr);
        (degree, bits) =
            (degree + degrees.above.max(1.0) + degrees.below / 2.0, bits.max(degrees.bits));
    }
    let conjugates: f64 = estimator.radicals.iter().map(|radical| f64::from(radical.1)).product();
    let (degree, bits) = (degree * conjugates + estimator.side_degree, bits * conjugates);
    let is_product = matches!(&statements[0].expr.node, Node::Product(_)) || statements.len() > 1;
    // Products and cleared radicals have many singular points, which need algebra of their own.
    let cost = match (conjugates > 1.0, is_product) {
        (true, _) => 30.0 * sweep_ms(degree, bits),
        _ if is_graph => degree.powi(3) * (1.0 + bits / 25.0) / 100_000.0,
        (_, true) => 5.0 * sweep_ms(degree, bits),
        _ => sweep_ms(degree, bits),
    };
    (cost, estimator.nodes)
}

impl Parametric {
    /// The cost of the topology, if the curve is rational.
    pub fn cost(&self) -> f64 {
        let substitution = HalfAngle::for_coordinates(&self.coordinates).ok();
        let mut estimator = Estimator { substitution, ..Estimator::default() };
        let mut cost = 0.0_f64;
        for expr in &self.coordinates {
            let degrees = estimator.degrees(expr);
            // A random curve of degree 20 takes about 100 ms.
            cost =
                cost.max(100.0 * (degrees.greatest() / 20.0).powi(5) * (1.0 + degrees.bits / 25.0));
        }
        cost
    }
}
