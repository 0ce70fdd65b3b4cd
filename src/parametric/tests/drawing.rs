//! Ink is compared with exact points of the curve.

use super::*;
use crate::exact::power_of_ten;
use crate::graph::{Pixel, TRACE_TOLERANCE_PX, Viewport};
use crate::parametric::ExactParameter;
use crate::testing::{distance_to_ink, seeded};

/// The points of the curve on one pixel column (axis 0) or row (axis 1).
fn crossings(curve: &ParametricCurve, viewport: &Viewport, axis: usize, pixel: f64) -> Vec<Pixel> {
    let (axes, map) = ([&viewport.x, &viewport.y], curve.map());
    let is_traced = |t: &ExactParameter| {
        curve.graph.curve.domain.contains(t).unwrap() && !map.has_pole_at(t).unwrap()
    };
    let place = |t: ExactParameter| {
        let point = map.point_at(&t);
        [0, 1].map(|k| {
            let value = point[k].within(axes[k].pixel_exponent() - 20).unwrap();
            axes[k].to_pixel(&value.middle().to_rational())
        })
    };
    let parameters = map.coordinates[axis].solve(&axes[axis].value_at(pixel)).unwrap();
    parameters.into_iter().filter(is_traced).map(place).collect()
}

#[test]
fn there_is_no_curve_without_ink_and_no_ink_without_curve() {
    seeded(150, |rng| {
        let (map, domain) = (degenerate_map(rng, 2), random_domain(rng));
        let (curve, text) =
            (analyse(&map, domain.clone()), format!("{} on {domain:?}", text_of(&map)));
        let vertices =
            curve.topology(Detail { classify: false, digits: Some(420) }).unwrap().vertices;
        let boxes = vertices.into_iter().filter_map(|vertex| vertex.enclosure);
        let mut centres: Vec<Vec<_>> =
            boxes.map(|at| at.0.into_iter().map(|[low, _]| low).collect()).collect();
        centres.extend(
            map.at(&ratio(rng.i32(-9..9), 7)).unwrap().into_iter().chain(map.at_infinity()),
        );
        let centre = rng.choice(centres).unwrap_or(vec![ratio(0, 1); 2]);
        let radius = power_of_ten([0, 0, 0, 1, 30, -2, -10, -40, -400][rng.usize(..9)]);
        let window = [0, 1].map(|axis| {
            [-rng.i32(1..3), rng.i32(1..3)].map(|side| &centre[axis] + &radius * BigInt::from(side))
        });
        let viewport = Viewport::new(window, [120, 90]).unwrap();
        let trace = curve.trace(&viewport).unwrap();
        for axis in [0, 1].repeat(8) {
            for pixel in crossings(&curve, &viewport, axis, rng.f64() * viewport.size()[axis]) {
                let is_inked = || distance_to_ink(&trace, pixel) <= TRACE_TOLERANCE_PX;
                assert!(!viewport.shows(pixel, 0.0) || is_inked(), "{pixel:?} of {text}");
            }
        }
        for line in &trace.polylines {
            assert!(line.points.iter().all(|&point| viewport.shows(point, 2.0)), "{text}");
            let start = rng.usize(..line.points.len() - 1);
            let ink =
                [0, 1].map(|axis| line.points[start][axis].midpoint(line.points[start + 1][axis]));
            let near = (0..2).flat_map(|axis| crossings(&curve, &viewport, axis, ink[axis]));
            let mut near = near.chain(trace.marks.iter().map(|mark| mark.point));
            assert!(
                near.any(|[x, y]| (x - ink[0]).hypot(y - ink[1]) <= TRACE_TOLERANCE_PX),
                "{ink:?} of {text}"
            );
        }
    });
}

#[test]
fn only_the_farther_strand_of_a_false_crossing_is_interrupted() {
    let above = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|row| row.map(|entry| ratio(entry, 1)));
    let side = [ratio(-2, 1), ratio(2, 1)];
    let viewport = Viewport::new([side.clone(), side], [400, 400]).unwrap();
    let interrupted = |depth: &str| {
        let view = read(&format!("(t^2 - 1, t^3 - t, {depth})")).view(&above, &[]).unwrap();
        let gaps = view.trace(&viewport).unwrap().gaps.into_iter();
        Vec::from_iter(
            gaps.map(|(edge, at)| (view.graph.arcs[edge].sample > ratio(0, 1), at.map(f64::round))),
        )
    };
    assert_eq!(interrupted("t/10^50"), [(false, [200.0, 200.0]); 2]);
    assert_eq!(interrupted("t^2 - t/10^50"), [(true, [200.0, 200.0]); 2]);
    assert_eq!(interrupted("t^4"), []);
}

#[test]
fn each_ring_of_a_link_passes_under_the_other_once() {
    let above = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|row| row.map(|entry| ratio(entry, 1)));
    let side = [ratio(-2, 1), ratio(2, 1)];
    let viewport = Viewport::new([side.clone(), side], [400, 400]).unwrap();
    // They cross at (-1, 0), where the first has its parameter at infinity, and at (0, 1).
    let rings = [read("(cos t, sin t, 0)"), read("(cos t - 1, sin t + 1, (cos t + sin t)/10^30)")];
    let crossings = [0, 1].map(|own| {
        let view = rings[own].view(&above, &[&rings[1 - own]]).unwrap();
        let mut centres: Vec<_> =
            view.trace(&viewport).unwrap().gaps.iter().map(|gap| gap.1).collect();
        centres.dedup();
        centres
    });
    assert_eq!(crossings, [[[200.0, 100.0]], [[100.0, 200.0]]]);
}

#[test]
fn a_lone_arc_through_infinity_is_drawn_from_end_to_end() {
    let outside =
        [[End::Infinite, End::Rational(ratio(-1, 1))], [End::Rational(ratio(1, 1)), End::Infinite]];
    let segment = analyse(read("(1/t, 2/t)").map(), Some(outside.into()));
    let side = [ratio(-2, 1), ratio(2, 1)];
    let trace = segment.trace(&Viewport::new([side.clone(), side], [400, 400]).unwrap()).unwrap();
    assert_eq!(trace.polylines.len(), 1);
    assert!(trace.polylines[0].points.is_sorted_by(|a, b| a[0] > b[0]));
}
