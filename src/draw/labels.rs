//! Where labels and the legend go: each in turn takes the place where it covers least.

use super::clip::polygons_outside;
use super::crowding::{CURVE, Crowding, Footprint, half_sides};
use super::scene::{Anchor, Primitive, Scene, Typeface, stroke, texts};
use super::style::{Rgb, Style};
use super::text::{plain_width, wrapped};
use crate::graph::{Pixel, Trace, between};

/// From a point or a curve to the box of its label.
const GAP_PX: f64 = 7.5;
/// A label prefers a place with nothing else this near, where it is plain what it belongs to.
const CLEARANCE_PX: f64 = 14.0;
/// A curve is tried at no more places than this, and the legend at so many along each side.
const PLACES_ON_CURVE: f64 = 150.0;
const PLACES_FOR_LEGEND: u32 = 24;
const ROW_PX: f64 = 20.0;
/// From the start of a row of the legend to its text.
const INDENT_PX: f64 = 30.0;
/// A legend is made no narrower than this to find it room.
const LEAST_LINE_PX: f64 = 130.0;

/// The sides of a point, from the most to the least usual for its label.
const SIDES: [Pixel; 8] = {
    let d = std::f64::consts::FRAC_1_SQRT_2;
    [[d, -d], [-d, -d], [d, d], [-d, d], [0.0, -1.0], [1.0, 0.0], [-1.0, 0.0], [0.0, 1.0]]
};

/// The text that names a curve, and the look of that curve.
pub(super) struct CurveLabel<'a> {
    pub text: String,
    pub ink: &'a Trace,
    pub style: &'a Style,
    pub color: Rgb,
    /// If it names shaded faces instead, their opacity.
    pub shade: Option<f64>,
}

impl Scene {
    /// Points have the least choice, so they go first. With no legend, a curve's label goes beside
    /// it; one that finds no room there goes in a legend after all.
    pub(super) fn add_labels(
        &mut self,
        points: &[(Pixel, &str, Rgb)],
        mut curves: Vec<CurveLabel>,
        has_legend: bool,
    ) {
        if points.is_empty() && curves.is_empty() {
            return;
        }
        let mut crowding = Crowding::of(self);
        for &(point, text, color) in points {
            let half = half_sides(text, Typeface::of_name(text));
            let [near, far] = [1.0, 1.7].map(|reach| SIDES.map(|side| side.map(|at| at * reach)));
            let sides = near.into_iter().chain(far);
            let mut places = sides.map(|side| self.moved_inside(beside(point, side, half)));
            if let Some(place) = least(&mut places, &|place| crowding.harm(place).into()) {
                self.add_label(text, color, place, &mut crowding);
            }
        }
        if !has_legend {
            curves.retain(|label| {
                let place = self.place_beside(label, &crowding);
                place
                    .map(|place| self.add_label(&label.text, label.color, place, &mut crowding))
                    .is_none()
            });
        }
        self.add_legend(&curves, &crowding);
    }

    fn add_label(&mut self, text: &str, color: Rgb, place: Footprint, crowding: &mut Crowding) {
        let at = [place.centre[0], place.centre[1] + 4.5];
        let form = texts(vec![(at, text.into())], Anchor::Middle, Typeface::of_name(text));
        self.add("label", color, 1.0, form);
        crowding.take(place);
    }

    fn moved_inside(&self, Footprint { centre, half }: Footprint) -> Footprint {
        let inside = |axis: usize| {
            centre[axis].min(self.size[axis] - half[axis] - 1.0).max(half[axis] + 1.0)
        };
        Footprint { centre: [0, 1].map(inside), half }
    }

    /// A place by the curve that covers no curve or text. Those towards the top right are best.
    fn place_beside(&self, label: &CurveLabel, crowding: &Crowding) -> Option<Footprint> {
        let half = half_sides(&label.text, Typeface::of_name(&label.text));
        let mut places = Vec::new();
        for (point, [x, y]) in normals(label.ink) {
            places.extend([beside(point, [x, y], half), beside(point, [-x, -y], half)]);
        }
        if places.is_empty() {
            let dots = label.ink.marks.iter().take(1);
            dots.for_each(|dot| places.extend(SIDES.map(|side| beside(dot.point, side, half))));
        }
        let [width, height] = self.size;
        let cost = |place: Footprint| {
            let [x, y] = place.centre;
            let remoteness = (x / width - 0.85).abs() + 0.3 * y / height;
            let nearby = crowding.harm_inside(place.padded(CLEARANCE_PX)) / CURVE;
            f64::from(5 * crowding.harm(place) + nearby) + 25.0 * remoteness
        };
        let mut clear =
            places.into_iter().filter(|&place| crowding.harm(place.padded(1.0)) < CURVE);
        least(&mut clear, &cost)
    }

    /// Long labels are broken into shorter lines if the legend then covers less.
    fn add_legend(&mut self, labels: &[CurveLabel], crowding: &Crowding) {
        let [width, height] = self.size;
        let mut best: Option<(u32, Footprint, Vec<_>)> = None;
        for line_px in [width - 24.0, (width / 2.0 - 24.0).max(LEAST_LINE_PX)] {
            let mut rows = Vec::new();
            for label in labels {
                let lines = wrapped(&label.text, line_px - INDENT_PX).into_iter().enumerate();
                rows.extend(lines.map(|(index, line)| (line, label, index == 0)));
            }
            let fitting = (height / ROW_PX) as usize;
            if rows.is_empty()
                || best.as_ref().is_some_and(|best| best.0 < CURVE || rows.len() >= fitting)
            {
                break;
            }
            // Further rows would be below the picture.
            rows.truncate(fitting + 1);
            let widest = rows.iter().map(|row| plain_width(&row.0)).fold(0.0, f64::max);
            let half = [(widest + INDENT_PX) / 2.0, ROW_PX / 2.0 * rows.len() as f64];
            let Some(place) = self.place_legend(half, crowding) else { break };
            let harm = crowding.harm_inside(place);
            if best.as_ref().is_none_or(|best| harm < best.0) {
                best = Some((harm, place, rows));
            }
        }
        let Some((_, Footprint { centre: [x, y], half }, rows)) = best else { return };
        // A swatch on top of shading would look like that of a greater count.
        for shape in self.shapes.iter_mut().filter(|shape| shape.role == "count") {
            if let Primitive::Area(polygons) = &mut shape.form {
                let across = [x - half[0] - 6.0, x + half[0] + 6.0];
                *polygons =
                    polygons_outside(polygons, [across, [y - half[1] - 2.0, y + half[1] + 2.0]]);
            }
        }
        let (side, anchor) =
            if x < width / 2.0 { (-1.0, Anchor::Start) } else { (1.0, Anchor::End) };
        let inward = |pixels: f64| x + side * (half[0] - pixels);
        for (index, (line, label, is_first)) in rows.into_iter().enumerate() {
            let middle = y - half[1] + ROW_PX * (index as f64 + 0.5);
            if let (true, Some(opacity)) = (is_first, label.shade) {
                let corners = [[22.0, -6.0], [0.0, -6.0], [0.0, 6.0], [22.0, 6.0]];
                let swatch = corners.map(|[x, y]| [inward(x), middle + y]);
                self.add("legend", label.color, opacity, Primitive::Area(vec![swatch.into()]));
            } else if is_first {
                let sample = vec![[inward(22.0), middle], [inward(0.0), middle]];
                self.add("legend", label.color, 1.0, stroke(vec![sample], label.style));
            }
            let text = ([inward(INDENT_PX), middle + 4.5], line);
            self.add("legend", label.color, 1.0, texts(vec![text], anchor, Typeface::Plain));
        }
    }

    /// Corners are preferred, then the borders, and the top right to the bottom left.
    fn place_legend(&self, half: [f64; 2], crowding: &Crowding) -> Option<Footprint> {
        let (left, top) = (12.0 + half[0], 6.0 + half[1]);
        let (right, bottom) = (left.max(self.size[0] - left), top.max(self.size[1] - top));
        let share = |step: u32| f64::from(step) / f64::from(PLACES_FOR_LEGEND);
        let steps = || (0..=PLACES_FOR_LEGEND).map(share);
        let mut places = steps().flat_map(|down| {
            steps().map(move |across| Footprint {
                centre: [right + (left - right) * across, top + (bottom - top) * down],
                half,
            })
        });
        least(&mut places, &|place| {
            let [x, y] = place.centre;
            let [across, down] = [(x - left).min(right - x), (y - top).min(bottom - y)];
            let inset = 4.0 * across.min(down) + across + down;
            f64::from(crowding.harm_inside(place.padded(2.0))) + inset / 100.0
        })
    }
}

/// The first of the cheapest.
fn least(
    places: &mut dyn Iterator<Item = Footprint>,
    cost: &dyn Fn(Footprint) -> f64,
) -> Option<Footprint> {
    let mut best: Option<(f64, Footprint)> = None;
    for place in places {
        let cost = cost(place);
        if best.is_none_or(|best| cost < best.0 - 1e-9) {
            best = Some((cost, place));
        }
    }
    best.map(|best| best.1)
}

/// The box whose nearest corner or side is at `direction`, measured in gaps, from `point`.
fn beside(point: Pixel, direction: Pixel, half: [f64; 2]) -> Footprint {
    let offset = |axis: usize| {
        GAP_PX * direction[axis] + half[axis] * (4.0 * direction[axis]).clamp(-1.0, 1.0)
    };
    Footprint { centre: [0, 1].map(|axis| point[axis] + offset(axis)), half }
}

/// Points at equal distances along the ink, each with a unit normal.
fn normals(ink: &Trace) -> Vec<(Pixel, Pixel)> {
    let sides = || ink.polylines.iter().flat_map(|polyline| polyline.points.windows(2));
    let length = |side: &[Pixel]| {
        ((side[1][0] - side[0][0]).powi(2) + (side[1][1] - side[0][1]).powi(2)).sqrt()
    };
    let spacing = (sides().map(length).sum::<f64>() / PLACES_ON_CURVE).max(6.0);
    let (mut normals, mut ahead) = (Vec::new(), spacing / 2.0);
    for side in sides() {
        let (from, to, length) = (side[0], side[1], length(side));
        while ahead < length {
            let normal = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
            normals.push((between(from, to, ahead / length), normal));
            ahead += spacing;
        }
        ahead -= length;
    }
    normals
}
