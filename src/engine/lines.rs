//! Lists of lines: those of a figure, which may serve each other, and those of a pasted system.

use std::rc::Rc;

use super::{Engine, Options};
use crate::draw::{Figure, Style};
use crate::error::Result;
use crate::input::{self, Curve, FigureLine, LineRole};

/// What is left to draw of a figure's lines, once the others have become definitions.
pub(super) struct SortedFigure {
    pub curves: Vec<Curve>,
    pub figure: Figure,
    pub options: Options,
}

impl Engine {
    /// What each line is among the others. Figures read their curves in this way.
    ///
    /// ```
    /// # use truecurve::*;
    /// let lines = Engine::new().parse_lines(&["y = a x", "a = 2"], &Options::new())?;
    /// assert_eq!(lines[0].definitions, ["a = 2"]);
    /// assert_eq!(lines[1].role, LineRole::Definition);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn parse_lines(&self, lines: &[&str], options: &Options) -> Result<Vec<FigureLine>> {
        let curves = Curve::texts(lines);
        let mut sorted = options.run(|| self.lines(&curves, options))?.to_vec();
        for ((line, curve), text) in sorted.iter_mut().zip(&curves).zip(lines) {
            if curve.as_path().is_some() {
                *line = FigureLine::alone(text);
            }
        }
        Ok(sorted)
    }

    /// The equations and conditions of a system that is typed as one text, each as plain text.
    ///
    /// ```
    /// # use truecurve::*;
    /// let parts = Engine::new().parse_system("Solve[x y == 1 && x > y]", &Options::new())?;
    /// assert_eq!(parts, ["x*y = 1", "x > y"]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn parse_system(&self, text: &str, options: &Options) -> Result<Vec<String>> {
        options.run(|| input::system_parts(text, &options.scope()))
    }

    /// Data counts as a blank line.
    fn lines(&self, curves: &[Curve], options: &Options) -> Result<Rc<Vec<FigureLine>>> {
        self.cache.get_or_make(options.cache_key(curves), || {
            let texts: Vec<_> = curves.iter().map(|curve| curve.as_text().unwrap_or("")).collect();
            match options.bounds {
                // Each line is a whole system.
                Some(_) => Ok(texts.into_iter().map(FigureLine::alone).collect()),
                None => input::sort_lines(&texts, &options.scope()),
            }
        })
    }

    /// A curve of several lines has the first style among theirs that is not the default.
    pub(super) fn sort_figure(
        &self,
        curves: &[Curve],
        figure: &Figure,
        options: &Options,
    ) -> Result<SortedFigure> {
        let mut sorted = SortedFigure {
            curves: curves.into(),
            figure: figure.clone(),
            options: options.clone(),
        };
        if curves.len() + figure.labelled_points.len() < 2 {
            return Ok(sorted);
        }
        let (drawn, styles) = (&mut sorted.curves, &mut sorted.figure.styles);
        drawn.clear();
        styles.clear();
        for (index, line) in self.lines(curves, options)?.iter().enumerate() {
            let style = figure.styles.get(index).cloned().unwrap_or_default();
            if line.defines.is_some() && !options.definitions.contains(&line.text) {
                sorted.options.definitions.push(line.text.clone());
            }
            match (line.role, styles.last_mut()) {
                (LineRole::Continuation, Some(first)) if *first == Style::default() => {
                    *first = style
                }
                (LineRole::Continuation | LineRole::Definition, _) => {}
                (role, _) => {
                    let is_text = role == LineRole::Curve;
                    drawn.push(if is_text {
                        line.text.as_str().into()
                    } else {
                        curves[index].clone()
                    });
                    styles.push(style);
                }
            }
        }
        Ok(sorted)
    }
}
