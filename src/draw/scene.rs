//! The layout of a figure, as plain shapes that each output format only has to spell.

use super::axes::text_width;
use super::clip::{is_blank, lines_outside_disc, polygon_in_window};
use super::style::{Color, Figure, Marks, Rgb, Style};
use crate::graph::{GAP_RADIUS_PX, MarkKind, Pixel, Trace, Viewport};
use crate::hull::plane::HullInk;

pub(super) const FONT_PX: f64 = 13.0;
const CURVE_WIDTH_PX: f64 = 2.0;
const DOT_RADIUS_PX: f64 = 3.75;

/// Shapes in pixels, from back to front.
pub(crate) struct Scene {
    pub(super) size: [f64; 2],
    pub(super) background: Option<Rgb>,
    pub(super) shapes: Vec<SceneItem>,
}

pub(super) struct SceneItem {
    /// What the shape shows, such as "curve" or "axis".
    pub role: &'static str,
    pub color: Rgb,
    pub opacity: f64,
    pub form: Primitive,
}

pub(super) enum Primitive {
    Lines {
        lines: Vec<Vec<Pixel>>,
        width: f64,
        is_dashed: bool,
    },
    /// The union of polygons.
    Area(Vec<Vec<Pixel>>),
    Dot {
        centre: Pixel,
        radius: f64,
        is_open: bool,
    },
    /// Pieces of text, each with a point on its baseline.
    Texts {
        texts: Vec<(Pixel, String)>,
        anchor: Anchor,
        face: Typeface,
    },
}

/// Which part of a text is at its point.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Typeface {
    /// A caller's text, to be shown as it is.
    Plain,
    /// A number or a formula, whose superscript digits may be typeset.
    Numeric,
    /// The name of a variable.
    Italic,
}

impl Scene {
    /// Lays out `inks`, one for each curve and in pixels, over their `hull` and axes with these `names`.
    pub fn new(
        inks: &[Trace],
        hull: Option<HullInk>,
        viewport: &Viewport,
        names: [&str; 2],
        figure: &Figure,
    ) -> Self {
        let (size, theme) = (viewport.size(), figure.theme);
        let mut scene = Self { size, background: theme.background(), shapes: Vec::new() };
        if figure.grid || figure.axes {
            scene.add_frame(viewport, names, inks, figure);
        }
        if let Some(hull) = hull {
            scene.add_hull(hull, theme.resolve(Color::HULL));
        }
        let plain = Style::default();
        let styled = || {
            inks.iter().enumerate().map(|(index, ink)| {
                let style = figure.styles.get(index).unwrap_or(&plain);
                (ink, style, theme.resolve(style.color.unwrap_or(Color::of_curve(index))))
            })
        };
        styled().for_each(|(ink, _, color)| scene.add_areas(ink, color));
        styled().for_each(|(ink, style, color)| scene.add_curve(ink, style, color));
        styled().for_each(|(ink, _, color)| scene.add_marks(ink, figure.marks, color));
        let points = figure.points.iter().map(|[x, y]| viewport.to_pixel(x, y));
        for centre in points.filter(|&pixel| viewport.shows(pixel, DOT_RADIUS_PX)) {
            let dot = Primitive::Dot { centre, radius: DOT_RADIUS_PX, is_open: false };
            scene.add("point", theme.resolve(Color::INK), 1.0, dot);
        }
        let rows =
            styled().filter_map(|(_, style, color)| Some((style.label.as_deref()?, style, color)));
        scene.add_legend(&rows.collect::<Vec<_>>(), inks);
        scene
    }

    pub(super) fn add(&mut self, role: &'static str, color: Rgb, opacity: f64, form: Primitive) {
        let is_empty = match &form {
            Primitive::Lines { lines, .. } | Primitive::Area(lines) => lines.is_empty(),
            Primitive::Texts { texts, .. } => texts.is_empty(),
            Primitive::Dot { .. } => false,
        };
        if !is_empty {
            self.shapes.push(SceneItem { role, color, opacity, form });
        }
    }

    fn add_hull(&mut self, HullInk { polygon, segments }: HullInk, color: Rgb) {
        let regions = Vec::from_iter((polygon.len() > 2).then_some(polygon));
        self.add("hull", color, 0.16, Primitive::Area(regions));
        let lines = segments.into_iter().map(Vec::from).collect();
        self.add("hull-segment", color, 1.0, stroke(lines, &Style::default()));
    }

    fn add_areas(&mut self, ink: &Trace, color: Rgb) {
        let size = self.size;
        let clipped = |polygon: &[Pixel]| {
            Some(polygon_in_window(polygon, size)).filter(|part| part.len() > 2)
        };
        self.add(
            "region",
            color,
            0.16,
            Primitive::Area(ink.regions.iter().filter_map(|region| clipped(region)).collect()),
        );
        // An undecided box must show however small it is, so a tiny one becomes 14 pixels wide.
        let widened = |[a, b]: &[Pixel; 2]| {
            let length = (a[0] - b[0]).abs().max((a[1] - b[1]).abs());
            let margin = (7.0 - 2.0 * length).max(2.5);
            let [left, top] = [0, 1].map(|axis| a[axis].min(b[axis]) - margin);
            let [right, bottom] = [0, 1].map(|axis| a[axis].max(b[axis]) + margin);
            clipped(&[[left, top], [right, top], [right, bottom], [left, bottom]])
        };
        self.add(
            "undecided",
            color,
            0.4,
            Primitive::Area(ink.undecided.iter().filter_map(widened).collect()),
        );
    }

    fn add_curve(&mut self, ink: &Trace, style: &Style, color: Rgb) {
        let dashed = Style { dashed: true, ..style.clone() };
        for (is_excluded, style) in [(false, style), (true, &dashed)] {
            let pieces = ink.polylines.iter().filter(|polyline| {
                !polyline.points.is_empty()
                    && ink.excluded_edges.contains(&polyline.edge) == is_excluded
            });
            let mut lines = Vec::new();
            for polyline in pieces {
                let gaps = ink.gaps.iter().filter(|(edge, _)| *edge == polyline.edge);
                lines.extend(gaps.fold(vec![polyline.points.clone()], |parts, &(_, crossing)| {
                    lines_outside_disc(parts, crossing, GAP_RADIUS_PX)
                }));
            }
            for &hole in &ink.holes {
                lines = lines_outside_disc(lines, hole, DOT_RADIUS_PX + 0.5);
            }
            self.add("curve", color, 1.0, stroke(lines, style));
        }
    }

    fn add_marks(&mut self, ink: &Trace, marks: Marks, color: Rgb) {
        let mut dot = |role, centre, radius, is_open| {
            self.add(role, color, 1.0, Primitive::Dot { centre, radius, is_open })
        };
        for mark in &ink.marks {
            match mark.kind {
                MarkKind::Isolated => dot("isolated", mark.point, DOT_RADIUS_PX, false),
                MarkKind::Small => {
                    dot("small", mark.point, 2.0, false);
                    dot("small", mark.point, 7.0, true);
                }
                _ if marks == Marks::None => {}
                MarkKind::Singular => dot("singular", mark.point, DOT_RADIUS_PX, false),
                MarkKind::End => dot("end", mark.point, 3.0, false),
                MarkKind::Extreme if marks == Marks::All => dot("extreme", mark.point, 2.75, false),
                MarkKind::Extreme => {}
            }
        }
        for &hole in &ink.holes {
            dot("hole", hole, DOT_RADIUS_PX, true);
        }
    }

    /// It goes in the first corner that no curve crosses, or else at the top right.
    fn add_legend(&mut self, rows: &[(&str, &Style, Rgb)], inks: &[Trace]) {
        let widest = rows.iter().map(|row| text_width(row.0)).fold(0.0, f64::max);
        let half = [widest / 2.0 + 15.0, 10.0 * rows.len() as f64];
        let (left, right) = (12.0 + half[0], self.size[0] - 12.0 - half[0]);
        let (top, bottom) = (6.0 + half[1], self.size[1] - 6.0 - half[1]);
        let corners = [[right, top], [left, top], [right, bottom], [left, bottom]];
        let [x, y] =
            corners.into_iter().find(|&corner| is_blank(inks, corner, half)).unwrap_or(corners[0]);
        let (side, anchor) = if x < right { (-1.0, Anchor::Start) } else { (1.0, Anchor::End) };
        let inward = |pixels: f64| x + side * (half[0] - pixels);
        for (index, &(label, style, color)) in rows.iter().enumerate() {
            let middle = y - half[1] + 10.0 + 20.0 * index as f64;
            let sample = vec![[inward(22.0), middle], [inward(0.0), middle]];
            self.add("legend", color, 1.0, stroke(vec![sample], style));
            let text = ([inward(30.0), middle + 4.5], label.into());
            self.add("legend", color, 1.0, texts(vec![text], anchor, Typeface::Plain));
        }
    }
}

fn stroke(lines: Vec<Vec<Pixel>>, style: &Style) -> Primitive {
    Primitive::Lines { lines, width: CURVE_WIDTH_PX, is_dashed: style.dashed }
}

pub(super) fn texts(texts: Vec<(Pixel, String)>, anchor: Anchor, face: Typeface) -> Primitive {
    Primitive::Texts { texts, anchor, face }
}
