//! Laws that every hull obeys, on seeded random shapes. For a long run:
//! `TRUECURVE_TEST_FACTOR=50 cargo test --lib hull::tests::laws`.

use fastrand::Rng;

use super::shapes::{Affine, Model, Point, exactly_at, point_at};
use super::{assert_close, plane_hull, rational, segments};
use crate::graph::Parameter;
use crate::testing::seeded;
use crate::{BoundaryKind, Containment, Engine, Hull2, Options, Shape};

#[test]
fn degenerate_paths() {
    seeded(120, |rng| check(&Model::degenerate_path(rng), rng));
}

#[test]
fn general_paths() {
    seeded(25, |rng| check(&Model::path(rng, 1000, 12), rng));
}

#[test]
fn degenerate_curves() {
    seeded(60, |rng| check(&Model::curves(rng, 1, 4), rng));
}

#[test]
fn general_curves() {
    seeded(20, |rng| check(&Model::curves(rng, 9, 8), rng));
}

fn check(model: &Model, rng: &mut Rng) {
    let engine = Engine::new();
    let hull = model.with_shape(|shape, options| {
        println!("{shape:?} on {:?}", options.domain);
        let hull = plane_hull(&engine, shape, options);
        let size = hull.polygon.iter().flatten().fold(1e-9, |size: f64, x| size.max(x.abs()));
        let trial = Trial { engine: &engine, model, shape, options, hull, size };
        trial.holds_dense_samples();
        trial.matches_support(rng);
        trial.has_true_pieces();
        trial.locates_points(rng);
        trial.hull
    });
    let map: Affine = loop {
        let map = [(); 2].map(|()| [(); 3].map(|()| rng.i64(-3..=3)));
        if map[0][0] * map[1][1] != map[0][1] * map[1][0] {
            break map;
        }
    };
    let image = model.mapped(map).with_shape(|shape, options| plane_hull(&engine, shape, options));
    follows(&hull, map, &image);
}

/// The map moves every tie to another normal, so different code must find it.
fn follows(hull: &Hull2, map: Affine, image: &Hull2) {
    let determinant = (map[0][0] * map[1][1] - map[0][1] * map[1][0]) as f64;
    assert_close(image.area, hull.area * determinant.abs(), 1e-11);
    assert_eq!(segments(image).count(), segments(hull).count(), "under {map:?}");
    for segment in segments(hull) {
        let moved = |[x, y]: Point| map.map(|[a, b, c]| a as f64 * x + b as f64 * y + c as f64);
        let (from, to) = (moved(segment.from), moved(segment.to));
        let slack = 1e-12 * (1.0 + distance(from, [0.0; 2]) + distance(to, [0.0; 2]));
        let joins = |a, b| distance(a, from) + distance(b, to) < slack;
        assert!(segments(image).any(|s| joins(s.from, s.to) || joins(s.to, s.from)), "{map:?}");
    }
}

struct Trial<'a> {
    engine: &'a Engine,
    model: &'a Model,
    shape: &'a Shape<'a>,
    options: &'a Options,
    hull: Hull2,
    /// The largest coordinate.
    size: f64,
}

impl Trial<'_> {
    fn holds_dense_samples(&self) {
        let parameters = self.model.parameters(4096);
        let on = |piece: &_| parameters.iter().map(|&t| point_at(piece, t)).collect::<Vec<_>>();
        let sampled = hull_of_points(self.model.pieces().iter().flat_map(on).collect());
        for point in sampled.iter().step_by(7) {
            assert!(self.excess(*point) < 3e-4 * self.size, "{point:?} is outside");
        }
        let area = sides(&sampled).map(|(a, b)| cross(sampled[0], a, b) / 2.0).sum::<f64>();
        let perimeter = sides(&sampled).map(|(a, b)| distance(a, b)).sum::<f64>();
        let gaps = [(self.hull.area - area) / self.size, self.hull.perimeter - perimeter];
        assert!(gaps.iter().all(|gap| (-1e-9..2e-4).contains(&(gap / self.size))), "{gaps:?}");
    }

    /// In random directions the polygon nearly reaches the support; a segment reaches it exactly.
    fn matches_support(&self, rng: &mut Rng) {
        let random = [(); 2].map(|()| (rng.f64() * 7.0).sin_cos().into());
        let normals = segments(&self.hull).map(|s| {
            let length = distance(s.from, s.to);
            ([(s.to[1] - s.from[1]) / length, (s.from[0] - s.to[0]) / length], 1e-9)
        });
        for (direction, slack) in normals.chain(random.map(|direction: Point| (direction, 3e-4))) {
            let support = self.engine.support(self.shape, &direction.map(rational), self.options);
            let heights =
                self.hull.polygon.iter().map(|p| p[0] * direction[0] + p[1] * direction[1]);
            let gap = (support.unwrap().value - heights.fold(f64::MIN, f64::max)) / self.size;
            assert!((-1e-14..slack).contains(&gap), "{gap} in the direction {direction:?}");
        }
    }

    /// Ends are where their parameters say, segments are maximal, and tangents of arcs support.
    fn has_true_pieces(&self) {
        let (pieces, boundary) = (self.model.pieces(), &self.hull.boundary);
        for (piece, next) in boundary.iter().zip(boundary.iter().cycle().skip(1)) {
            assert_eq!(self.hull.polygon[piece.polygon_index], piece.from);
            let ts = piece.parameters.map(|t| if let Parameter::Finite(t) = t { t } else { 1e14 });
            for (side, end) in [piece.from, piece.to].into_iter().enumerate() {
                let found = point_at(&pieces[piece.curves[side]], ts[side]);
                assert!(distance(found, end) < 1e-9 * (self.size + 1.0), "{piece:?}");
            }
            match (piece.kind, next.kind) {
                (BoundaryKind::Arc { increasing }, _) => {
                    let [from, to] = if increasing { ts } else { [ts[1], ts[0]] }.map(f64::atan);
                    let to = if from < to { to } else { to + std::f64::consts::PI };
                    let t = rational(from.midpoint(to).tan());
                    let [point, [dx, dy]] = exactly_at(&pieces[piece.curves[0]], &t);
                    let offset = &dy * &point[0] - &dx * &point[1];
                    let supports =
                        self.engine.supports(self.shape, &[dy, -dx], &offset, self.options);
                    assert_eq!((supports, self.locate(&point)), (Ok(true), Containment::On));
                }
                (_, BoundaryKind::Segment { .. }) if boundary.len() > 1 => {
                    assert!(cross(piece.from, piece.to, next.to) > 0.0, "{piece:?} is not maximal");
                }
                _ => {}
            }
        }
    }

    fn locates_points(&self, rng: &mut Rng) {
        for piece in self.model.pieces() {
            for t in self.model.parameters(2) {
                assert_ne!(self.locate(&exactly_at(&piece, &rational(t))[0]), Containment::Outside);
            }
        }
        for _ in 0..6 {
            let point = [(); 2].map(|()| (rng.f64() * 2.0 - 1.0) * self.size);
            let excess = self.excess(point);
            if excess.abs() > 3e-4 * self.size {
                let truth = if excess > 0.0 { Containment::Outside } else { Containment::Inside };
                assert_eq!(self.locate(&point.map(rational)), truth, "at {point:?}");
            }
        }
    }

    fn locate(&self, point: &[crate::BigRational]) -> Containment {
        self.engine.locate_in_hull(self.shape, point, self.options).unwrap()
    }

    /// The distance to the polygon's boundary; negative inside.
    fn excess(&self, point: Point) -> f64 {
        let to_side = |(a, b): (Point, Point)| {
            let along = (0..2).map(|i| (point[i] - a[i]) * (b[i] - a[i])).sum::<f64>();
            let fraction = (along / distance(a, b).powi(2).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
            distance(point, [0, 1].map(|i| a[i] + fraction * (b[i] - a[i])))
        };
        let least = sides(&self.hull.polygon).map(to_side).fold(f64::MAX, f64::min);
        let is_inside = sides(&self.hull.polygon).all(|(a, b)| cross(a, b, point) > 0.0);
        if is_inside { -least } else { least }
    }
}

/// Andrew's monotone chain, exactly, on a fine grid: in doubles it fails on collinear points.
fn hull_of_points(points: Vec<Point>) -> Vec<Point> {
    const GRID: f64 = (1u64 << 42) as f64;
    let mut points: Vec<_> = points.iter().map(|p| p.map(|x| (x * GRID).round() as i128)).collect();
    points.sort();
    let turns_left =
        |[a, b, c]: [[i128; 2]; 3]| (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
    let mut corners = Vec::new();
    for _ in 0..2 {
        let mut chain = Vec::new();
        for &point in &points {
            while matches!(chain[..], [.., a, b] if !turns_left([a, b, point])) {
                chain.pop();
            }
            chain.push(point);
        }
        corners.extend(chain.iter().map(|point| point.map(|x| x as f64 / GRID)));
        points.reverse();
    }
    corners
}

fn sides(polygon: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

fn cross(a: Point, b: Point, c: Point) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}
