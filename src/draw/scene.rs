//! The layout of a figure, as plain shapes that each output format only has to spell.

use super::axes::Axes;
use super::clip::{lines_outside_disc, polygon_in_window};
use super::style::{Color, Figure, Marks, Rgb, Style};
use crate::graph::{MarkKind, Pixel, Trace, Viewport};

pub(super) const FONT_PX: f64 = 13.0;
const CHARACTER_PX: f64 = 7.3;
const CURVE_WIDTH_PX: f64 = 2.0;
const DOT_RADIUS_PX: f64 = 3.75;

/// Shapes in pixels, from back to front.
pub(crate) struct Scene {
    pub(super) size: [f64; 2],
    pub(super) background: Option<Rgb>,
    pub(super) shapes: Vec<Shape>,
}

pub(super) struct Shape {
    /// What the shape shows, such as "curve" or "axis".
    pub role: &'static str,
    pub color: Rgb,
    pub opacity: f64,
    pub form: Form,
}

pub(super) enum Form {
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
        face: Face,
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
pub(super) enum Face {
    Upright,
    Italic,
}

impl Scene {
    /// Lays out `inks`, one for each curve and in pixels, over axes with these `names`.
    pub fn new(inks: &[Trace], viewport: &Viewport, names: [&str; 2], figure: &Figure) -> Self {
        let (size, theme) = (viewport.size(), figure.theme);
        let mut scene = Self { size, background: theme.background(), shapes: Vec::new() };
        if figure.grid || figure.axes {
            let axes = Axes::new(viewport);
            if figure.grid {
                scene.add_grid(&axes, theme.foreground());
            }
            if figure.axes {
                scene.add_axes(&axes, theme.foreground());
                scene.add_labels(&axes, names, theme.foreground());
            }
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
        let labelled =
            styled().filter_map(|(_, style, color)| Some((style.label.as_ref()?, style, color)));
        for (row, (label, style, color)) in labelled.enumerate() {
            scene.add_legend_row(row, label, style, color);
        }
        scene
    }

    fn add(&mut self, role: &'static str, color: Rgb, opacity: f64, form: Form) {
        let is_empty = match &form {
            Form::Lines { lines, .. } | Form::Area(lines) => lines.is_empty(),
            Form::Texts { texts, .. } => texts.is_empty(),
            Form::Dot { .. } => false,
        };
        if !is_empty {
            self.shapes.push(Shape { role, color, opacity, form });
        }
    }

    fn add_grid(&mut self, axes: &Axes, color: Rgb) {
        let [width, height] = self.size;
        let columns = axes.x.ticks.iter().map(|tick| vec![[tick.pixel, 0.0], [tick.pixel, height]]);
        let rows = axes.y.ticks.iter().map(|tick| vec![[0.0, tick.pixel], [width, tick.pixel]]);
        self.add("grid", color, 0.17, hairlines(columns.chain(rows).collect()));
    }

    /// An axis that is out of sight leaves its ticks on the left or the bottom border.
    fn add_axes(&mut self, axes: &Axes, color: Rgb) {
        let [width, height] = self.size;
        let [column, row] = self.visible_zeros(axes);
        let (mut lines, mut arrows) = (Vec::new(), Vec::new());
        if let Some(y) = row {
            lines.push(vec![[0.0, y], [width - 6.0, y]]);
            arrows.push(vec![
                [width, y],
                [width - 10.0, y - 3.5],
                [width - 8.0, y],
                [width - 10.0, y + 3.5],
            ]);
        }
        if let Some(x) = column {
            lines.push(vec![[x, height], [x, 6.0]]);
            arrows.push(vec![[x, 0.0], [x - 3.5, 10.0], [x, 8.0], [x + 3.5, 10.0]]);
        }
        let (x, y) = (column.unwrap_or(0.0), row.unwrap_or(height));
        for tick in axes.x.ticks.iter().filter(|tick| tick.pixel < width - 14.0) {
            lines.push(vec![[tick.pixel, y - 3.5], [tick.pixel, y + 3.5]]);
        }
        for tick in axes.y.ticks.iter().filter(|tick| tick.pixel > 14.0) {
            lines.push(vec![[x - 3.5, tick.pixel], [x + 3.5, tick.pixel]]);
        }
        self.add("axis", color, 1.0, hairlines(lines));
        self.add("axis", color, 1.0, Form::Area(arrows));
    }

    /// Labels go below and to the left of the axes if there is room. Those that would be cut by
    /// the border, or run into others, are left out.
    fn add_labels(&mut self, axes: &Axes, names: [&str; 2], color: Rgb) {
        let [width, height] = self.size;
        let [column, row] = self.visible_zeros(axes);
        let (x, y) = (column.unwrap_or(0.0), row.unwrap_or(height));
        let is_below = y + 22.0 <= height;
        let baseline = if is_below { y + 18.0 } else { y - 8.0 };
        let widest = axes.y.ticks.iter().map(|tick| text_width(&tick.label)).fold(0.0, f64::max);
        let is_left = x - 10.0 >= widest;

        let mut along_x = Vec::new();
        for tick in &axes.x.ticks {
            let half = text_width(&tick.label) / 2.0;
            let at = if Some(tick.pixel) == column { tick.pixel - 10.0 } else { tick.pixel };
            if at - half >= 2.0 && at + half <= width - 12.0 {
                along_x.push(([at, baseline], tick.label.clone()));
            }
        }
        let mut along_y = Vec::new();
        for tick in &axes.y.ticks {
            let at = tick.pixel + 4.5;
            let is_clear = Some(tick.pixel) != row && (at - baseline).abs() > FONT_PX;
            if is_clear && (34.0..=height - 3.0).contains(&at) {
                along_y.push(([if is_left { x - 8.0 } else { x + 8.0 }, at], tick.label.clone()));
            }
        }
        let beside_y = if is_left { Anchor::End } else { Anchor::Start };
        self.add("ticks", color, 1.0, texts(along_x, Anchor::Middle, Face::Upright));
        self.add("ticks", color, 1.0, texts(along_y, beside_y, Face::Upright));

        let x_name_at = [
            width - 6.0,
            if !is_below {
                y - 26.0
            } else if y < 24.0 {
                y + 36.0
            } else {
                y - 10.0
            },
        ];
        let y_name = if x > width / 2.0 {
            ([x - 10.0, 16.0], Anchor::End)
        } else {
            ([x + 10.0, 16.0], Anchor::Start)
        };
        for ((at, anchor), name, axis) in
            [((x_name_at, Anchor::End), names[0], &axes.x), (y_name, names[1], &axes.y)]
        {
            let text =
                axis.shift.as_ref().map_or_else(|| name.into(), |shift| format!("{name} {shift}"));
            self.add("name", color, 1.0, texts(vec![(at, text)], anchor, Face::Italic));
        }
    }

    /// The column of the y axis and the row of the x axis, where they are in sight.
    fn visible_zeros(&self, axes: &Axes) -> [Option<f64>; 2] {
        let within = |zero: f64, side: f64| (0.0..=side).contains(&zero).then_some(zero);
        [within(axes.x.zero, self.size[0]), within(axes.y.zero, self.size[1])]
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
            Form::Area(ink.regions.iter().filter_map(|region| clipped(region)).collect()),
        );
        // Doubt must show, however small its box is.
        let widened = |[a, b]: &[Pixel; 2]| {
            let [left, top] = [0, 1].map(|axis| a[axis].min(b[axis]) - 2.0);
            let [right, bottom] = [0, 1].map(|axis| a[axis].max(b[axis]) + 2.0);
            clipped(&[[left, top], [right, top], [right, bottom], [left, bottom]])
        };
        self.add(
            "undecided",
            color,
            0.4,
            Form::Area(ink.undecided.iter().filter_map(widened).collect()),
        );
    }

    fn add_curve(&mut self, ink: &Trace, style: &Style, color: Rgb) {
        let dashed = Style { dashed: true, ..style.clone() };
        for (is_excluded, style) in [(false, style), (true, &dashed)] {
            let pieces = ink.polylines.iter().filter(|polyline| {
                !polyline.points.is_empty()
                    && ink.excluded_edges.contains(&polyline.edge) == is_excluded
            });
            let mut lines: Vec<_> = pieces.map(|polyline| polyline.points.clone()).collect();
            for &hole in &ink.holes {
                lines = lines_outside_disc(lines, hole, DOT_RADIUS_PX + 0.5);
            }
            self.add("curve", color, 1.0, stroke(lines, style));
        }
    }

    fn add_marks(&mut self, ink: &Trace, marks: Marks, color: Rgb) {
        let mut dot = |role, centre, radius, is_open| {
            self.add(role, color, 1.0, Form::Dot { centre, radius, is_open })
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

    fn add_legend_row(&mut self, row: usize, label: &str, style: &Style, color: Rgb) {
        let y = 20.0 + 20.0 * row as f64;
        let right = self.size[0] - 12.0;
        self.add(
            "legend",
            color,
            1.0,
            stroke(vec![vec![[right - 22.0, y - 4.5], [right, y - 4.5]]], style),
        );
        self.add(
            "legend",
            color,
            1.0,
            texts(vec![([right - 30.0, y], label.into())], Anchor::End, Face::Upright),
        );
    }
}

fn hairlines(lines: Vec<Vec<Pixel>>) -> Form {
    Form::Lines { lines, width: 1.0, is_dashed: false }
}

fn stroke(lines: Vec<Vec<Pixel>>, style: &Style) -> Form {
    Form::Lines { lines, width: CURVE_WIDTH_PX, is_dashed: style.dashed }
}

fn texts(texts: Vec<(Pixel, String)>, anchor: Anchor, face: Face) -> Form {
    Form::Texts { texts, anchor, face }
}

fn text_width(text: &str) -> f64 {
    text.chars().count() as f64 * CHARACTER_PX
}
