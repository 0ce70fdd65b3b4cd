//! Embeddings are checked with exact arithmetic.

use num_traits::{Signed, Zero};

use super::*;
use crate::graph::{Edge, Embedding, Vertex, VertexKind};
use crate::testing::seeded;

type Vector = Vec<BigRational>;

fn minus(a: &[BigRational], b: &[BigRational]) -> Vector {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

fn cross(a: &Vector, b: &Vector, [i, j]: [usize; 2]) -> BigRational {
    &a[i] * &b[j] - &a[j] * &b[i]
}

/// The fractions of two segments at which their lines cross, seen along the other coordinates.
fn fractions([a, b, c, d]: [&Vector; 4], axes: [usize; 2]) -> Option<[BigRational; 2]> {
    let (first, second, offset) = (minus(b, a), minus(d, c), minus(c, a));
    let area = Some(cross(&first, &second, axes)).filter(|area| !area.is_zero())?;
    Some([&second, &first].map(|side| cross(&offset, side, axes) / &area))
}

fn along(a: &Vector, b: &Vector, fraction: &BigRational) -> Vector {
    a.iter().zip(b).map(|(a, b)| a + (b - a) * fraction).collect()
}

fn is_inner(fraction: &BigRational) -> bool {
    fraction.is_positive() && *fraction < ratio(1, 1)
}

fn is_inside(point: &Vector, a: &Vector, b: &Vector) -> bool {
    let axis = (0..a.len()).find(|&axis| a[axis] != b[axis]).unwrap();
    let fraction = (&point[axis] - &a[axis]) / (&b[axis] - &a[axis]);
    is_inner(&fraction) && along(a, b, &fraction) == *point
}

pub fn assert_no_contact(Embedding { points, edges, .. }: &Embedding, text: &str) {
    let rough: Vec<Vec<_>> =
        points.iter().map(|p| p.iter().map(crate::exact::to_f64).collect()).collect();
    let planes: Vec<_> = (0..points[0].len()).flat_map(|j| (0..j).map(move |i| [i, j])).collect();
    let are_apart = |[a, b]: [usize; 2], [c, d]: [usize; 2]| {
        let range = |a: usize, b: usize, k: usize| {
            [rough[a][k].min(rough[b][k]), rough[a][k].max(rough[b][k])]
        };
        (0..rough[a].len())
            .any(|k| range(a, b, k)[1] < range(c, d, k)[0] || range(c, d, k)[1] < range(a, b, k)[0])
    };
    assert!((0..points.len()).all(|index| !points[..index].contains(&points[index])), "{text}");
    for (index, &[a, b]) in edges.iter().enumerate() {
        for point in (0..points.len()).filter(|&p| p != a && p != b && !are_apart([a, b], [p, p])) {
            assert!(!is_inside(&points[point], &points[a], &points[b]), "{text}");
        }
        for &[c, d] in edges[..index].iter().filter(|&&other| !are_apart([a, b], other)) {
            assert!([c, d] != [a, b] && [d, c] != [a, b], "{text}");
            if [c, d].contains(&a) || [c, d].contains(&b) {
                continue;
            }
            let [a, b, c, d] = [a, b, c, d].map(|point| &points[point]);
            if let Some([s, t]) = planes.iter().find_map(|&axes| fractions([a, b, c, d], axes)) {
                assert!(
                    !is_inner(&s) || !is_inner(&t) || along(a, b, &s) != along(c, d, &t),
                    "{text}"
                );
            }
        }
    }
}

/// Components, faces, cycles, ends, and the degrees other than two.
fn shape(topology: &Topology) -> impl PartialEq + std::fmt::Debug + use<> {
    let mut degrees: Vec<_> =
        topology.degrees().into_iter().filter(|&degree| degree != 2).collect();
    degrees.sort_unstable();
    let ends =
        topology.vertices.iter().filter(|vertex| vertex.kind == VertexKind::Infinity).count();
    let cycles = topology.edges.len() + topology.components - topology.vertices.len();
    (topology.components, topology.faces, cycles, ends, degrees)
}

fn check(curve: &ParametricCurve, text: &str) -> Embedding {
    let (embedding, topology) = (curve.embedding().unwrap(), classified(curve));
    let Embedding { points, edges, ends } = &embedding;
    let vertex = |index| match ends.contains(&index) {
        true => Vertex::at_infinity(),
        false => Vertex { kind: VertexKind::Regular, ..Vertex::at_infinity() },
    };
    let edges = edges.iter().map(|&[from, to]| Edge { from, to }).collect();
    let graph = Topology::new(topology.dimension, (0..points.len()).map(vertex).collect(), edges);
    assert_eq!(shape(&graph), shape(&topology), "{text}");
    for &end in ends {
        let is_outermost = |axis: usize| {
            points.iter().all(|point| point[axis] <= points[end][axis])
                || points.iter().all(|point| point[axis] >= points[end][axis])
        };
        assert!((0..topology.dimension).any(is_outermost), "{text}");
    }
    if !points.is_empty() {
        assert_no_contact(&embedding, text);
    }
    embedding
}

#[test]
fn embeddings_have_the_graph_of_the_curve_and_no_other_contact() {
    seeded(150, |rng| {
        let dimension = [2, 2, 3, 3, 4][rng.usize(..5)];
        let (map, domain) = (degenerate_map(rng, dimension), random_domain(rng));
        check(&analyse(&map, domain.clone()), &format!("{} on {domain:?}", text_of(&map)));
    });
}

#[test]
fn hard_shapes_are_embedded() {
    for text in [
        // No two coordinates are proper.
        "(t^6, t^10, t^15)",
        "(t^6 + t^12, 1/t^10, t^15/(t^15 - 1))",
        // Only a hidden coordinate has a pole, over the node of the shadow.
        "(t^2 - 1, t^3 - t, t^4/(t - 1)^2)",
        // Two strands stay within 1e-40 of each other.
        "(t^2, t^4 + t/10^40)",
        "(t^2, t^4, t^3/10^40 - t/10^40)",
        // The isolated point is right above a strand.
        "(t^2 + 1, t^3 + t, t^4 - 1)",
    ] {
        check(&read(text), text);
    }
}

#[test]
fn an_isolated_point_stays_on_its_side_of_a_strand_that_nearly_touches_it() {
    // A limaçon, whose isolated point is inside.
    let text = "((1 + 1/10^30 + (1-t^2)/(1+t^2))(1-t^2)/(1+t^2), (1 + 1/10^30 + (1-t^2)/(1+t^2))*2*t/(1+t^2))";
    let Embedding { points, edges, .. } = check(&read(text), text);
    let alone = (0..points.len()).find(|point| !edges.as_flattened().contains(point)).unwrap();
    let (start, far) = (&points[alone], vec![ratio(-100, 1), ratio(37, 1)]);
    let is_crossed = |&&[a, b]: &&[usize; 2]| {
        fractions([start, &far, &points[a], &points[b]], [0, 1])
            .is_some_and(|both| both.iter().all(is_inner))
    };
    assert_eq!(edges.iter().filter(is_crossed).count() % 2, 1);
}

/// The determinant of a closed polygon in space, from its colouring matrix in an oblique view.
fn knot_determinant(Embedding { points, edges, .. }: &Embedding) -> BigRational {
    let mut tour = edges[0].to_vec();
    while let [.., last, here] = tour[..]
        && here != tour[0]
    {
        let edge = edges.iter().find(|edge| edge.contains(&here) && !edge.contains(&last)).unwrap();
        tour.push(edge[0] + edge[1] - here);
    }
    let slant = |p: &Vector| {
        vec![&p[0] + &p[2] * ratio(31, 1024), &p[1] + &p[2] * ratio(17, 512), p[2].clone()]
    };
    let tour: Vec<_> = tour.iter().map(|&point| slant(&points[point])).collect();
    let mut passes = Vec::new();
    for (i, j) in (0..tour.len() - 1).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let [a, b, c, d] = [i, i + 1, j, j + 1].map(|corner| &tour[corner]);
        if (&a[0]).min(&b[0]) < (&c[0]).max(&d[0])
            && (&c[0]).min(&d[0]) < (&a[0]).max(&b[0])
            && let Some([s, t]) =
                fractions([a, b, c, d], [0, 1]).filter(|both| both.iter().all(is_inner))
        {
            let (is_over, crossing) = (along(a, b, &s)[2] > along(c, d, &t)[2], passes.len() / 2);
            passes.extend([(i, s, is_over, crossing), (j, t, !is_over, crossing)]);
        }
    }
    passes.sort();
    let (count, mut strand) = (passes.len() / 2, 0);
    let mut matrix = vec![vec![BigRational::zero(); count]; count];
    for (_, _, is_over, crossing) in passes {
        matrix[crossing][strand] += ratio(if is_over { 2 } else { -1 }, 1);
        if !is_over {
            strand = (strand + 1) % count;
            matrix[crossing][strand] -= ratio(1, 1);
        }
    }
    matrix.pop();
    (1..count).fold(ratio(1, 1), |determinant, column| {
        let pivot = matrix.remove(matrix.iter().position(|row| !row[column].is_zero()).unwrap());
        for row in &mut matrix {
            let factor = &row[column] / &pivot[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, other)| *entry -= other * &factor);
        }
        determinant * pivot[column].abs()
    })
}

#[test]
fn knots_keep_their_determinants_however_flat() {
    for (text, determinant) in [
        ("(sin t + 2 sin 2t, cos t - 2 cos 2t, -sin 3t)", 3),
        ("(sin(3t)/10^30, sin t + 2 sin 2t, cos t - 2 cos 2t)", 3),
        ("((2 + cos 2t) cos 3t, (2 + cos 2t) sin 3t, sin(4t)/10^20)", 5),
        ("(sin t + 2 sin 2t, cos t - 2 cos 2t, cos t + sin(t)/3)", 1),
    ] {
        assert_eq!(knot_determinant(&check(&read(text), text)), ratio(determinant, 1), "{text}");
    }
}
