//! The layout of the grid, the axes and their labels.

use super::axes::{Axes, Axis};
use super::clip::is_blank;
use super::crowding::half_sides;
use super::scene::{Anchor, FONT_PX, Primitive, Scene, Typeface, texts};
use super::style::{Figure, Rgb};
use crate::graph::{Pixel, Trace, Viewport};

/// From the middle of a digit down to its baseline.
const HALF_DIGIT_PX: f64 = 4.5;
const TICK_PX: f64 = 3.5;

struct AxesPainter<'a> {
    axes: Axes,
    size: [f64; 2],
    color: Rgb,
    /// The column of the y axis and the row of the x axis, where they are in sight.
    column: Option<f64>,
    row: Option<f64>,
    /// Where the axes cross. One that is out of sight counts as on the left or the bottom border.
    origin: Pixel,
    inks: &'a [Trace],
}

impl Scene {
    pub(super) fn add_frame(
        &mut self,
        viewport: &Viewport,
        variables: [&str; 2],
        inks: &[Trace],
        figure: &Figure,
    ) {
        let (axes, size) = (Axes::new(viewport, figure.pi_ticks), self.size);
        let within = |zero: f64, side: f64| (0.0..=side).contains(&zero).then_some(zero);
        let (column, row) = (within(axes.x.zero, size[0]), within(axes.y.zero, size[1]));
        let origin = [column.unwrap_or(0.0), row.unwrap_or(size[1])];
        let painter =
            AxesPainter { axes, size, color: figure.theme.foreground(), column, row, origin, inks };
        if figure.grid {
            self.add("grid", painter.color, 0.17, painter.grid());
        }
        if figure.axes {
            let names = [0, 1].map(|axis| match &figure.axis_names[axis] {
                Some(name) => (name.as_str(), Typeface::of_name(name)),
                None => (variables[axis], Typeface::Italic),
            });
            let [x_name, y_name] = painter.names(names);
            let parts = [
                ("axis", painter.lines_and_ticks(figure.grid)),
                ("axis", painter.arrows()),
                ("ticks", painter.x_labels()),
                ("ticks", painter.y_labels()),
                ("name", x_name),
                ("name", y_name),
            ];
            for (role, form) in parts {
                self.add(role, painter.color, 1.0, form);
            }
        }
    }
}

impl AxesPainter<'_> {
    fn grid(&self) -> Primitive {
        let [width, height] = self.size;
        let columns =
            self.axes.x.ticks.iter().map(|tick| vec![[tick.pixel, 0.0], [tick.pixel, height]]);
        let rows =
            self.axes.y.ticks.iter().map(|tick| vec![[0.0, tick.pixel], [width, tick.pixel]]);
        hairlines(columns.chain(rows).collect())
    }

    /// A tick on the border looks like a minus sign, so it is left out if a grid line can serve.
    fn lines_and_ticks(&self, has_grid: bool) -> Primitive {
        let ([width, height], [x, y]) = (self.size, self.origin);
        let mut lines = Vec::new();
        lines.extend(self.row.map(|y| vec![[0.0, y], [width - 6.0, y]]));
        lines.extend(self.column.map(|x| vec![[x, height], [x, 6.0]]));
        if self.row.is_some() || !has_grid {
            let ticks = self.axes.x.ticks.iter().filter(|tick| tick.pixel < width - 14.0);
            lines.extend(
                ticks.map(|tick| vec![[tick.pixel, y - TICK_PX], [tick.pixel, y + TICK_PX]]),
            );
        }
        if self.column.is_some() || !has_grid {
            let ticks = self.axes.y.ticks.iter().filter(|tick| tick.pixel > 14.0);
            lines.extend(
                ticks.map(|tick| vec![[x - TICK_PX, tick.pixel], [x + TICK_PX, tick.pixel]]),
            );
        }
        hairlines(lines)
    }

    fn arrows(&self) -> Primitive {
        let outline = [[0.0, 0.0], [10.0, -3.5], [8.0, 0.0], [10.0, 3.5]];
        let right = self.row.map(|y| outline.map(|[back, side]| [self.size[0] - back, y + side]));
        let up = self.column.map(|x| outline.map(|[back, side]| [x + side, back]));
        Primitive::Area(right.into_iter().chain(up).map(Vec::from).collect())
    }

    /// The middle of the labels of x: below the axis if there is room.
    fn x_label_row(&self) -> f64 {
        let y = self.origin[1];
        if y + 22.0 <= self.size[1] { y + 14.0 } else { y - 13.0 }
    }

    fn x_labels(&self) -> Primitive {
        let mut labels = Vec::new();
        let mut free_from = 2.0;
        for tick in &self.axes.x.ticks {
            let half = tick.half_width();
            let aside = half + 5.0;
            let shifts: &[f64] = if Some(tick.pixel) == self.column {
                &[-aside, aside]
            } else {
                &[0.0, aside, -aside]
            };
            let places = shifts.iter().map(|shift| [tick.pixel + shift, self.x_label_row()]);
            let fits = |[x, _]: &Pixel| x - half >= free_from && x + half <= self.size[0] - 12.0;
            if let Some([x, y]) = self.clearest(places.collect(), half, &fits) {
                free_from = x + half + 4.0;
                labels.push(([x, y + HALF_DIGIT_PX], tick.label.clone()));
            }
        }
        texts(labels, Anchor::Middle, Typeface::Numeric)
    }

    /// To the left of the axis if there is room.
    fn y_labels(&self) -> Primitive {
        let ticks = &self.axes.y.ticks;
        let is_left = ticks.iter().all(|tick| 2.0 * tick.half_width() + 10.0 <= self.origin[0]);
        let (anchor, side) = if is_left { (Anchor::End, -1.0) } else { (Anchor::Start, 1.0) };
        let x = self.origin[0] + 8.0 * side;
        let mut labels = Vec::new();
        for tick in ticks.iter().filter(|tick| Some(tick.pixel) != self.row) {
            let half = tick.half_width();
            let places = [0.0, -10.0, 10.0].map(|shift| [x + half * side, tick.pixel + shift]);
            let fits = |[_, y]: &Pixel| {
                (y - self.x_label_row()).abs() > FONT_PX && (26.0..=self.size[1] - 8.0).contains(y)
            };
            if let Some([_, y]) = self.clearest(places.into(), half, &fits) {
                labels.push(([x, y + HALF_DIGIT_PX], tick.label.clone()));
            }
        }
        texts(labels, anchor, Typeface::Numeric)
    }

    /// The first of the `places` where a label fits and no curve crosses it, or else the very
    /// first. A label that does not fit there is left out.
    fn clearest(
        &self,
        places: Vec<Pixel>,
        half_width: f64,
        fits: &dyn Fn(&Pixel) -> bool,
    ) -> Option<Pixel> {
        let first = Some(places[0]).filter(fits)?;
        let half = [half_width + 1.0, HALF_DIGIT_PX + 2.0];
        let is_clear = |&place: &Pixel| is_blank(self.inks, place, half);
        places.into_iter().filter(fits).find(is_clear).or(Some(first))
    }

    fn names(&self, names: [(&str, Typeface); 2]) -> [Primitive; 2] {
        let ([width, _], [x, y]) = (self.size, self.origin);
        let baseline = if self.x_label_row() < y {
            y - 26.0
        } else if y < 24.0 {
            y + 36.0
        } else {
            y - 10.0
        };
        let [x_half, y_half] = names.map(|(name, face)| half_sides(name, face));
        let is_clear = |[x, y]: Pixel, half| is_blank(self.inks, [x, y - HALF_DIGIT_PX], half);
        // A name that a curve would cross moves up a line, or to the other side of its axis.
        let rows = [baseline, baseline - 16.0];
        let is_free = |&row: &f64| row > 16.0 && is_clear([width - 6.0 - x_half[0], row], x_half);
        let baseline = rows.into_iter().find(is_free).unwrap_or(baseline);
        let sides = if x > width / 2.0 { [-1.0, 1.0] } else { [1.0, -1.0] };
        let is_free = |side: &f64| {
            let middle = x + side * (10.0 + y_half[0]);
            (y_half[0]..width - y_half[0]).contains(&middle) && is_clear([middle, 17.0], y_half)
        };
        let side = sides.into_iter().find(is_free).unwrap_or(sides[0]);
        let anchor = if side < 0.0 { Anchor::End } else { Anchor::Start };
        [
            name(names[0], &self.axes.x, [width - 6.0, baseline], Anchor::End),
            name(names[1], &self.axes.y, [x + 10.0 * side, 17.0], anchor),
        ]
    }
}

fn name((variable, face): (&str, Typeface), axis: &Axis, at: Pixel, anchor: Anchor) -> Primitive {
    match &axis.shift {
        Some(shift) => texts(vec![(at, format!("{variable} {shift}"))], anchor, Typeface::Numeric),
        None => texts(vec![(at, variable.into())], anchor, face),
    }
}

fn hairlines(lines: Vec<Vec<Pixel>>) -> Primitive {
    Primitive::Lines { lines, width: 1.0, is_dashed: false }
}
