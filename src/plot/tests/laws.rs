//! Ink both ways on random formulas, against values that the standard library computes.

use std::f64::consts::TAU;
use std::rc::Rc;

use fastrand::Rng;

use super::regions::shaded;
use crate::draw::{Drawing, Units};
use crate::exact::parse;
use crate::graph::{Pixel, Trace, Viewport, between};
use crate::input::{self, CurveFormula, Scope};
use crate::plot::Plot;
use crate::testing::{distance_to_ink, seeded};

/// The window reaches 4 from the origin.
const SIDE_PX: f64 = 120.0;
const UNIT_PX: f64 = SIDE_PX / 8.0;

/// A formula's text, and its value at a point, which is NaN where it is undefined.
struct RandomFormula {
    text: String,
    value: Rc<dyn Fn(f64, f64) -> f64>,
}

/// With `has_breaks` it may have poles, jumps and a domain.
fn random_formula(rng: &mut Rng, depth: u32, letters: &[&str], has_breaks: bool) -> RandomFormula {
    type Operator = (&'static str, fn(f64, f64) -> f64);
    const OPERATORS: [Operator; 15] = [
        ("(A + B)", |a, b| a + b),
        ("(A - B)", |a, b| a - b),
        ("(A * B)", |a, b| a * b),
        ("sin(A)", |a, _| a.sin()),
        ("cos(A)", |a, _| a.cos()),
        ("arctan(A)", |a, _| a.atan()),
        ("abs(A)", |a, _| a.abs()),
        ("max(A, B)", |a, b| if (a + b).is_nan() { f64::NAN } else { a.max(b) }),
        ("exp(A/4)", |a, _| (a / 4.0).exp()),
        ("(A / B)", |a, b| if b == 0.0 { f64::NAN } else { a / b }),
        ("tan(A)", |a, _| a.tan()),
        ("sqrt(A)", |a, _| a.sqrt()),
        ("ln(A)", |a, _| if a > 0.0 { a.ln() } else { f64::NAN }),
        ("floor(A)", |a, _| a.floor()),
        ("arcsin(A)", |a, _| a.asin()),
    ];
    if depth == 0 {
        let (axis, slope, shift) = (rng.usize(..letters.len()), rng.i32(3..20), rng.i32(-20..20));
        let text = format!("({slope}{}/10 + ({shift})/10)", letters[axis]);
        let value = move |x, y| (f64::from(slope) * [x, y][axis] + f64::from(shift)) / 10.0;
        return RandomFormula { text, value: Rc::new(value) };
    }
    let (pattern, operator) = OPERATORS[rng.usize(..if has_breaks { 15 } else { 9 })];
    let [a, b] = [depth - 1, rng.u32(..depth)].map(|d| random_formula(rng, d, letters, has_breaks));
    let text = pattern.replace('A', &a.text).replace('B', &b.text);
    RandomFormula { text, value: Rc::new(move |x, y| operator((a.value)(x, y), (b.value)(x, y))) }
}

/// The drawing by the plotters, even of a curve that has an exact route.
fn plot(text: &str) -> Trace {
    let plot = match input::curve(text, &Scope::default()).unwrap() {
        CurveFormula::Implicit(curve) => Plot::of_statements(&curve.statements, 1.0),
        CurveFormula::Parametric(curve) => Plot::of_parametric(&curve, 1.0),
    };
    let side = ["-4", "4"].map(|end| parse(end).unwrap());
    let viewport = Viewport::new([side.clone(), side], [SIDE_PX as u32; 2]).unwrap();
    let trace = plot.unwrap().trace(&viewport).unwrap();
    Drawing::new(trace, None, &viewport, Units::Pixels).unwrap().ink
}

fn pixel(x: f64, y: f64) -> Pixel {
    [(4.0 + x) * UNIT_PX, (4.0 - y) * UNIT_PX]
}

fn point([x, y]: Pixel) -> [f64; 2] {
    [x / UNIT_PX - 4.0, 4.0 - y / UNIT_PX]
}

fn is_shown(at: &Pixel) -> bool {
    at.iter().all(|at| (0.0..=SIDE_PX).contains(at))
}

fn assert_inked(ink: &Trace, at: Pixel, text: &str) {
    let holds = |[low, high]: &[Pixel; 2]| (0..2).all(|k| (low[k]..=high[k]).contains(&at[k]));
    let is_excused = !is_shown(&at) || ink.undecided.iter().any(holds);
    assert!(is_excused || distance_to_ink(ink, at) < 0.5, "{text} has no ink at {at:?}");
}

/// Up to 150 points of the ink: corners, and points between them.
fn points_of(ink: &Trace, rng: &mut Rng) -> Vec<Pixel> {
    let segments = ink.polylines.iter().flat_map(|line| line.points.windows(2));
    let along = |ends: &[Pixel]| [0.0, 0.3, 0.5, 1.0].map(|share| between(ends[0], ends[1], share));
    let mut points: Vec<_> = segments.flat_map(along).filter(is_shown).collect();
    rng.shuffle(&mut points);
    points.truncate(150);
    points.extend(ink.marks.iter().map(|mark| mark.point).chain(ink.holes.iter().copied()));
    points
}

/// Even samples of a range, and those that close in on each change of sign or of definedness.
fn samples_of(function: &dyn Fn(f64) -> f64, [from, to]: [f64; 2], count: u32) -> Vec<f64> {
    let class = |t: f64| function(t).partial_cmp(&0.0);
    let at = |k: u32| from + (to - from) * f64::from(k) / f64::from(count);
    let mut samples: Vec<_> = (0..=count).map(at).collect();
    let mut gaps: Vec<_> = samples.windows(2).map(|pair| [pair[0], pair[1]]).collect();
    while let Some([low, high]) = gaps.pop() {
        if class(low) != class(high) && high - low > 1e-14 {
            samples.push((low + high) / 2.0);
            gaps.extend([[low, (low + high) / 2.0], [(low + high) / 2.0, high]]);
        }
    }
    samples
}

#[test]
fn a_graph_and_its_ink_are_within_half_a_pixel() {
    let mut undecided = 0;
    seeded(40, |rng| {
        let RandomFormula { text, value } = random_formula(rng, 3, &["x"], true);
        let ink = plot(&format!("y = {text}"));
        undecided += usize::from(!ink.undecided.is_empty());
        for x in (0..300).map(|_| 8.0 * rng.f64() - 4.0) {
            assert_inked(&ink, pixel(x, value(x, 0.0)), &text);
        }
        for at in points_of(&ink, rng) {
            let offset = |dx: f64| pixel(0.0, value(point([at[0] + dx, 0.0])[0], 0.0))[1] - at[1];
            let is_near = |count| {
                samples_of(&offset, [-0.5, 0.5], count).iter().any(|&dx| dx.hypot(offset(dx)) < 0.5)
            };
            // Doubles cannot follow 1/ln x all the way to its limit.
            let is_at_limit = offset(-0.1).is_nan() != offset(0.1).is_nan();
            assert!(is_near(8) || is_at_limit || is_near(4000), "{text} has ink at {at:?}");
        }
    });
    assert!(undecided <= 3 * crate::testing::factor() as usize, "{undecided} have undecided boxes");
}

#[test]
fn a_parametric_curve_and_its_ink_are_within_half_a_pixel() {
    seeded(15, |rng| {
        let [x, y] = [(); 2].map(|()| random_formula(rng, 2, &["t"], false));
        let text = format!("({}, {}) {{-3 <= t <= 5}}", x.text, y.text);
        let ink = plot(&text);
        let at = |k: u32| f64::from(k) / 1000.0 - 3.0;
        let points: Vec<_> =
            (0..=8000).map(at).map(|t| pixel((x.value)(t, t), (y.value)(t, t))).collect();
        points.iter().step_by(25).for_each(|&at| assert_inked(&ink, at, &text));
        let polylines = vec![crate::graph::Polyline { edge: 0, points }];
        let truth = Trace { polylines, ..Trace::default() };
        for at in points_of(&ink, rng).into_iter().step_by(5) {
            assert!(distance_to_ink(&truth, at) < 0.5, "{text} has ink at {at:?}");
        }
        assert!(ink.undecided.is_empty(), "{text}");
    });
}

#[test]
fn the_border_of_a_region_and_its_ink_are_within_half_a_pixel() {
    seeded(16, |rng| {
        let is_region = rng.bool();
        let [left, right] = [2, 1].map(|depth| random_formula(rng, depth, &["x", "y"], is_region));
        let text = format!(
            "{} {} {} + (x + 2y)/7",
            left.text,
            if is_region { "<" } else { "=" },
            right.text
        );
        let excess = |at: Pixel| {
            let [x, y] = point(at);
            (left.value)(x, y) - (right.value)(x, y) - (x + 2.0 * y) / 7.0
        };
        let (ink, holds) = (plot(&text), |at: Pixel| excess(at) < 0.0);
        for row in (0..12).map(|_| SIDE_PX * rng.f64()) {
            let runs = shaded(&ink, row);
            for column in (0..240).map(|k| f64::from(k) / 2.0 + 0.0123) {
                let mut ends = [column, column + 0.5];
                if holds([ends[0], row]) != holds([ends[1], row]) {
                    for _ in 0..20 {
                        let middle = (ends[0] + ends[1]) / 2.0;
                        ends[usize::from(holds([middle, row]) != holds([ends[0], row]))] = middle;
                    }
                    assert_inked(&ink, [ends[0], row], &text);
                }
                let is_shaded = runs.iter().any(|[from, to]| (from..to).contains(&&column));
                assert!(
                    is_shaded == (is_region && holds([column, row]))
                        || !ink.undecided.is_empty()
                        || distance_to_ink(&ink, [column, row]) < 1.5,
                    "{text} is shaded wrongly at {column}, {row}"
                );
            }
        }
        for at in points_of(&ink, rng) {
            let around = |k: u32| {
                let (radius, angle) =
                    (0.5 * (f64::from(k) / 4000.0).sqrt(), 0.381_966 * TAU * f64::from(k));
                excess([at[0] + radius * angle.cos(), at[1] + radius * angle.sin()])
            };
            // A pole inside the region is a border too.
            let is_border = |k| {
                (around(k) < 0.0) != holds(at)
                    || around(k).abs() > 4.0 * excess([at[0] + 3.0, at[1] + 2.0]).abs()
            };
            assert!((0..4000).rev().any(is_border), "{text} has ink at {at:?}");
        }
    });
}
