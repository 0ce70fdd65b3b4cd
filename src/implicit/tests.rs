//! Laws that hold for every curve, checked on seeded degenerate ones.

use fastrand::Rng;
use num_bigint::BigInt;

use super::*;
use crate::exact::power_of_ten;
use crate::graph::TRACE_TOLERANCE_PX;
use crate::graph::tests::assert_faces_are_lawful;
use crate::poly::IntPoly;
use crate::roots::RealAlgebraic;
use crate::testing::{distance_to_ink, seeded, sparse_bi_poly};

/// Products and sums of powers of sparse factors with tiny coefficients: tangencies, shared fibers,
/// vertical lines and asymptotes are common. Some are then barely perturbed.
fn degenerate_curve(rng: &mut Rng) -> BiPoly {
    let [a, b, c] = [(); 3].map(|()| sparse_bi_poly(rng));
    let curve = match rng.u32(..5) {
        0 => &a.pow(2) + &(&b.pow(2) * &c),
        1 => &a * &(&a + &b.pow(2)),
        2 => &a.pow(2) - &b.pow(3),
        3 => &(&a * &b).scaled(&IntPoly::constant(BigInt::from(10).pow(20))) + &c,
        _ => &(&a * &b) * &c,
    };
    if curve.is_zero() { a } else { curve }
}

/// Components, faces, ends, and each singular point's branches, multiplicity, Milnor number and name.
fn invariants(polynomial: &BiPoly) -> impl PartialEq + std::fmt::Debug + use<> {
    let topology = ImplicitCurve::new(polynomial)
        .unwrap()
        .topology(Detail { classify: true, digits: None })
        .unwrap();
    let of_kind = |kind| {
        topology
            .vertices
            .iter()
            .zip(topology.degrees())
            .filter(move |(vertex, _)| vertex.kind == kind)
    };
    assert!(of_kind(VertexKind::Extreme).all(|(_, degree)| degree == 2));
    let mut singular: Vec<_> = of_kind(VertexKind::Singular)
        .map(|(v, degree)| (degree, v.multiplicity, v.milnor, v.name.clone()))
        .collect();
    singular.sort();
    (topology.components, topology.faces, of_kind(VertexKind::Infinity).count(), singular)
}

#[test]
fn topology_is_unchanged_by_swaps_shears_and_translations() {
    seeded(150, |rng| {
        let f = degenerate_curve(rng);
        let expected = invariants(&f);
        assert_eq!(invariants(&f.transposed()), expected, "swapped {f:?}");
        assert_eq!(invariants(&f.sheared(rng.i64(1..3)).unwrap()), expected, "sheared {f:?}");
        let shift = IntPoly::from_small(&[rng.i64(-1000..1000), 1]);
        let moved =
            f.compose(&BiPoly::in_y(&shift)).unwrap().map(|row| row.compose(&shift).unwrap());
        assert_eq!(invariants(&moved), expected, "translated {f:?}");
    });
}

#[test]
fn location_agrees_with_the_sign_and_with_the_count_of_faces() {
    seeded(60, |rng| {
        let f = degenerate_curve(rng);
        let curve = ImplicitCurve::new(&f).unwrap();
        let topology = curve.topology(Detail::default()).unwrap();
        assert_faces_are_lawful(&curve, &format!("{f:?}"));
        let mut face_signs = vec![None; topology.faces.unwrap()];
        for _ in 0..40 {
            let point = [(); 2].map(|()| BigRational::new(rng.i32(-4..5).into(), 2.into()));
            let sign = f.at_x(&point[0]).unwrap().sign_at(&point[1]).unwrap();
            match curve.locate(&point).unwrap() {
                Location::Face(face) => {
                    assert!(sign != 0 && *face_signs[face].get_or_insert(sign) == sign)
                }
                Location::Edge(edge) => assert!(sign == 0 && edge < topology.edges.len()),
                Location::Vertex(vertex) => assert_eq!(
                    topology.vertices[vertex].point,
                    Some(point.iter().map(crate::exact::to_f64).collect())
                ),
            }
        }
    });
}

/// The pixel coordinates of the curve's points on one pixel column (axis 0) or row (axis 1).
fn crossings(f: &BiPoly, viewport: &Viewport, axis: usize, pixel: f64) -> Vec<f64> {
    let (own, other) =
        if axis == 0 { (&viewport.x, &viewport.y) } else { (&viewport.y, &viewport.x) };
    let section =
        if axis == 0 { f.at_x(&own.value_at(pixel)) } else { f.at_y(&own.value_at(pixel)) };
    let to_pixel = |root: &RealAlgebraic| {
        other.to_pixel(&root.within(other.pixel_exponent() - 20).unwrap().middle().to_rational())
    };
    RealAlgebraic::roots(&section.unwrap()).unwrap().iter().map(to_pixel).collect()
}

#[test]
fn there_is_no_curve_without_ink_and_no_ink_without_curve() {
    seeded(80, |rng| {
        let f = degenerate_curve(rng);
        let curve = ImplicitCurve::new(&f).unwrap();
        let vertices =
            curve.topology(Detail { classify: false, digits: Some(50) }).unwrap().vertices;
        let centre = rng
            .choice(vertices.into_iter().filter_map(|vertex| vertex.enclosure).collect::<Vec<_>>());
        let centre = centre.unwrap_or_else(|| {
            Enclosure::of_point(&[BigRational::default(), BigRational::default()])
        });
        let radius = power_of_ten([0, 0, 1, -2, -10, -40][rng.usize(..6)]);
        let window = [0, 1].map(|axis| {
            [-rng.i32(1..3), rng.i32(1..3)]
                .map(|side| &centre.0[axis][0] + &radius * BigInt::from(side))
        });
        let viewport = Viewport::new(window, [120, 90]).unwrap();
        let trace = curve.trace(&viewport).unwrap();
        for axis in [0, 1].repeat(10) {
            let along = rng.f64() * viewport.size()[axis];
            for across in crossings(&f, &viewport, axis, along) {
                let pixel = if axis == 0 { [along, across] } else { [across, along] };
                assert!(
                    !viewport.shows(pixel, 0.0)
                        || distance_to_ink(&trace, pixel) <= TRACE_TOLERANCE_PX,
                    "{pixel:?} of {f:?}"
                );
            }
        }
        for line in &trace.polylines {
            let start = rng.usize(..line.points.len() - 1);
            let ink =
                [0, 1].map(|axis| line.points[start][axis].midpoint(line.points[start + 1][axis]));
            let is_near = |axis: usize| {
                crossings(&f, &viewport, axis, ink[axis])
                    .iter()
                    .any(|across| (across - ink[1 - axis]).abs() <= TRACE_TOLERANCE_PX)
            };
            let is_at_mark = trace.marks.iter().any(|mark| {
                (mark.point[0] - ink[0]).hypot(mark.point[1] - ink[1]) <= TRACE_TOLERANCE_PX
            });
            assert!(is_near(0) || is_near(1) || is_at_mark, "{ink:?} of {f:?}");
        }
    });
}
