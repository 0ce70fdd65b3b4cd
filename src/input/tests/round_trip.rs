//! Printing and then parsing changes nothing.

use fastrand::Rng;
use num_rational::BigRational;
use num_traits::Zero;

use super::scope;
use crate::input::{self, CurveFormula, Scope, reading};
use crate::parse::{Expr, Function, Node};
use crate::poly::BiPoly;
use crate::poly::multi::MultiPoly;
use crate::testing::{random_integer, seeded};

fn random_expr(rng: &mut Rng, depth: u32, variables: usize, has_calls: bool) -> Expr {
    let operand = |rng: &mut Rng| random_expr(rng, depth - 1, variables, has_calls);
    let node = match rng.u32(if depth == 0 { 0..4 } else { 2..if has_calls { 13 } else { 10 } }) {
        0 => Node::integer(rng.i32(0..30)),
        1 => Node::Number(BigRational::new(rng.i32(-9..10).into(), rng.i32(1..9).into())),
        2 | 3 => Node::Variable(rng.usize(..variables)),
        4 => operand(rng).negated().node,
        5 | 6 => Node::Sum((0..rng.u32(2..4)).map(|_| operand(rng)).collect()),
        7 | 8 => {
            let factor = |rng: &mut Rng| {
                if rng.u32(..4) == 0 { operand(rng).inverted() } else { operand(rng) }
            };
            Node::Product((0..rng.u32(2..4)).map(|_| factor(rng)).collect())
        }
        9 => operand(rng).raised_to(Node::integer(rng.i32(-1..4)).at(0)).node,
        10 => Node::Pi,
        11 => operand(rng).raised_to(Node::Number(BigRational::new(2.into(), 3.into())).at(0)).node,
        _ => {
            let functions =
                [Function::Sqrt, Function::Abs, Function::Sin, Function::Exp, Function::Log];
            Node::Call(functions[rng.usize(..functions.len())], Box::new(operand(rng)))
        }
    };
    node.at(0)
}

/// The slow twin of expansion; `None` on a division by zero.
fn evaluate(expr: &Expr, point: &[BigRational]) -> Option<BigRational> {
    let mut values = expr.operands().map(|operand| evaluate(operand, point));
    match &expr.node {
        Node::Number(value) => Some(value.clone()),
        Node::Variable(index) => Some(point[*index].clone()),
        Node::Negative(_) => Some(-values.next()??),
        Node::Sum(_) => values.sum(),
        Node::Product(_) => values.product(),
        Node::Reciprocal(_) => {
            values.next()?.filter(|value| !value.is_zero()).map(|value| value.recip())
        }
        Node::Power(_, exponent) => {
            let n = exponent.as_integer()?;
            values.next()?.filter(|base| n >= 0 || !base.is_zero()).map(|base| base.pow(n))
        }
        Node::Pi | Node::Call(..) | Node::Compound(..) => {
            unreachable!("only rational functions are evaluated")
        }
    }
}

#[test]
fn polynomials_read_back_exactly() {
    seeded(200, |rng| {
        let bits = rng.u32(1..200);
        let terms = (0..rng.u32(1..30))
            .map(|_| (rng.usize(..9), rng.usize(..9), random_integer(rng, bits)));
        let polynomial = BiPoly::from_terms(terms.collect::<Vec<_>>());
        let text = MultiPoly::from(&polynomial).to_text(&["x", "y"]);
        let Ok(CurveFormula::Implicit(curve)) = input::curve(&text, &Scope::default()) else {
            panic!("{text}")
        };
        assert_eq!(curve.polynomial(), Ok(Some(polynomial)));
    });
}

#[test]
fn text_latex_and_expansion_keep_the_value() {
    let names = ["x", "y", "θ"];
    let mut checked = 0;
    seeded(500, |rng| {
        let expr = random_expr(rng, 3, 3, false);
        let point = [0; 3].map(|_| BigRational::new(rng.i32(-99..99).into(), rng.i32(1..9).into()));
        let Some(value) = evaluate(&expr, &point) else { return };
        let value_of = |text: &str| {
            let system = input::system(&[text], &scope(&names, &[])).expect(text);
            evaluate(&system.statements[0].expr, &point)
        };
        for text in [expr.to_text(&names), expr.to_latex(&names)] {
            assert_eq!(value_of(&text), Some(value.clone()), "{text}");
        }
        let fraction = expr.expand(&mut input::expand::NoAtoms::default()).unwrap();
        let [above, below] =
            [&fraction.numerator, &fraction.denominator().unwrap()].map(|p| p.to_text(&names));
        assert_eq!(value_of(&format!("({above})/({below})")), Some(value));
        checked += 1;
    });
    assert!(checked > 250, "{checked}");
}

#[test]
fn canonical_text_and_latex_read_as_the_same_curve() {
    seeded(1000, |rng| {
        let has_calls = rng.bool();
        let mut side = |names: &[&str]| random_expr(rng, 3, names.len(), has_calls).to_text(names);
        let implicit = format!("x + {} <= {}", side(&["x", "y", "a"]), side(&["x", "y"]));
        let tuple = format!("(t + {}, {})", side(&["t", "a"]), side(&["t"]));
        for (text, variables) in [(implicit, &["x", "y"][..]), (tuple, &["t"])] {
            let read = |text: &str| reading(text, &scope(variables, &[])).expect(text);
            match reading(&text, &Scope::default()) {
                Ok(first) => {
                    assert_eq!(read(&first.text).text, first.text, "{text}");
                    // Stacked fractions regroup, and common factors are not sought in divisors.
                    if !first.text.contains("/(") {
                        assert_eq!(read(&first.latex).text, first.text, "{text}");
                    }
                }
                Err(error) => {
                    assert!(error.message().contains("division by zero"), "{text}: {error}")
                }
            }
        }
    });
}

/// Inputs on which the fuzzer once broke that law.
#[test]
fn finds_of_the_fuzzer_read_back() {
    for text in ["X^B^0", "n_{nn} y n_nn"] {
        let first = reading(text, &Scope::default()).expect(text).text;
        assert_eq!(reading(&first, &Scope::default()).expect(&first).text, first, "{text}");
    }
}
