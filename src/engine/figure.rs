//! Finished figures.

use std::rc::Rc;

use super::arguments::Argument;
use super::curve::{Analysis, viewport};
use super::dispatch::Call;
use super::{Engine, Options, keys};
use crate::draw::{Axes, Figure, Marks, Scene, Style, Theme, Units, View};
use crate::error::{Error, Result};
use crate::exact::Enclosure;

const MAX_TITLE_CHARS: usize = 200;

impl Engine {
    /// A self-contained SVG document of plane curves, each within half a pixel of the truth.
    pub fn svg(&self, curves: &[&str], figure: &Figure, options: &Options) -> Result<String> {
        let title = figure.title.clone().unwrap_or_else(|| default_title(curves));
        Ok(self.scene(curves, figure, options)?.to_svg(&title))
    }

    /// The figure of [`Engine::svg`] as a `tikzpicture` environment. A pixel is half a point.
    pub fn tikz(&self, curves: &[&str], figure: &Figure, options: &Options) -> Result<String> {
        let limit = Scene::MAX_TIKZ_SIDE_PX;
        if figure.view.size.iter().any(|&side| side > limit) {
            return Err(Error::limit(format!("TeX cannot draw a side of over {limit} pixels")));
        }
        Ok(self.scene(curves, figure, options)?.to_tikz())
    }

    /// The ticks that a figure of this view has.
    pub fn axes(&self, view: &View) -> Result<Axes> {
        Ok(Axes::new(&viewport(&[], view)?))
    }

    /// The window that a figure of these curves shows: the view's own, or else the default one.
    pub fn fit(&self, curves: &[&str], view: &View, options: &Options) -> Result<Enclosure> {
        options.run(|| {
            let mut analyses = self.analyses(curves, options)?;
            self.flatten(curves, &mut analyses, view, options)?;
            Ok(viewport(&analyses, view)?.window())
        })
    }

    fn analyses(&self, curves: &[&str], options: &Options) -> Result<Vec<Rc<Analysis>>> {
        let analyse = |(index, curve): (usize, &&str)| {
            let blame = |error| if curves.len() > 1 { in_curve(index, &error) } else { error };
            self.analysis(curve, options).map_err(blame)
        };
        curves.iter().enumerate().map(analyse).collect()
    }

    fn scene(&self, curves: &[&str], figure: &Figure, options: &Options) -> Result<Scene> {
        options.run(|| {
            let mut analyses = self.analyses(curves, options)?;
            let mut figure = figure.clone();
            if !self.flatten(curves, &mut analyses, &figure.view, options)? {
                // The page's own coordinates mean nothing in an oblique view.
                (figure.axes, figure.grid) = (false, false);
            }
            let viewport = viewport(&analyses, &figure.view)?;
            let mut inks = Vec::new();
            for analysis in &analyses {
                inks.push(analysis.draw(&viewport, Units::Pixels)?.ink);
            }
            let names = analyses
                .first()
                .map_or(["x", "y"], |first| first.axis_names.each_ref().map(String::as_str));
            let hull =
                figure.hull.then(|| self.hull_ink(curves, &viewport, options)).transpose()?;
            Ok(Scene::new(&inks, hull, &viewport, names, &figure))
        })
    }
}

pub(super) fn in_curve(index: usize, error: &Error) -> Error {
    let named = Error::new(error.code(), format!("curve {}: {error}", index + 1));
    match error.position() {
        Some(position) => named.at(position),
        None => named,
    }
}

fn default_title(curves: &[&str]) -> String {
    let text = curves.join("; ");
    match text.char_indices().nth(MAX_TITLE_CHARS) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text,
    }
}

impl Call {
    /// The look of a figure, from the object at `index`.
    pub fn figure(&self, index: usize) -> Result<Figure> {
        let given = self.argument(index, "options");
        let themes = [("auto", Theme::Auto), ("light", Theme::Light), ("dark", Theme::Dark)];
        let marks = [("none", Marks::None), ("singular", Marks::Singular), ("all", Marks::All)];
        let default = Figure::default();
        let axes = given.optional("axes", Argument::flag)?.unwrap_or(default.axes);
        Ok(Figure {
            view: self.view(index)?,
            theme: given.optional("theme", |word| word.choice(&themes))?.unwrap_or(default.theme),
            axes,
            grid: given.optional("grid", Argument::flag)?.unwrap_or(axes),
            marks: given.optional("marks", |word| word.choice(&marks))?.unwrap_or(default.marks),
            hull: given.optional("hull", Argument::flag)?.unwrap_or(default.hull),
            styles: given.optional("styles", |styles| styles.list(style))?.unwrap_or_default(),
            points: given
                .optional("points", |points| points.list(|point| point.pair(Argument::exact)))?
                .unwrap_or_default(),
            title: given.optional("title", Argument::string)?,
        })
    }
}

fn style(given: &Argument) -> Result<Style> {
    let given = given.clone().with_keys(keys::STYLE)?;
    Ok(Style {
        color: given.optional("color", |color| color.text()?.parse())?,
        dashed: given.optional("dashed", Argument::flag)?.unwrap_or(false),
        label: given.optional("label", Argument::string)?,
    })
}
