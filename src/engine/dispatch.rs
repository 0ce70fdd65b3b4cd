//! The JavaScript API as one function from JSON to JSON. It runs natively too.

use serde::Serialize;

use super::arguments::{Argument, Json};
use super::{Engine, Options, keys};
use crate::budget::{Budget, Progress};
use crate::draw::{Units, View};
use crate::error::{Error, Result};

impl Engine {
    /// Makes the call that the JavaScript API knows as `name`. `arguments` is a JSON array, and the
    /// answer is JSON.
    pub fn call_json(
        &self,
        name: &str,
        arguments: &str,
        progress: Option<Progress>,
    ) -> Result<String> {
        let call = Call::read(arguments, progress)?;
        self.dispatch(name, &call)
    }

    pub(crate) fn dispatch(&self, name: &str, call: &Call) -> Result<String> {
        let equations = || call.argument(0, "equations").texts();
        match name {
            "sign" => reply(&self.sign(call.argument(0, "expression").text()?, &call.options(1)?)?),
            "solve" => {
                reply(&self.solve(&equations()?, &call.solve_options(1)?, &call.options(1)?)?)
            }
            "rur" => reply(&self.rur(&equations()?, &call.options(1)?)?),
            "triangular" => reply(&self.triangular(&equations()?, &call.options(1)?)?),
            "roots" => {
                let polynomial = call.argument(0, "polynomial").text()?;
                reply(&self.roots(polynomial, &call.root_options(1)?, &call.options(1)?)?)
            }
            "convexHull" => reply(&self.convex_hull(&call.shape()?, &call.options(1)?)?),
            "obj" | "stl" => {
                let (shape, options) = (call.shape()?, call.options(1)?);
                let hull = options.run(|| self.space_hull(&shape, &options))?;
                reply(&if name == "obj" { hull.to_obj() } else { hull.to_stl() })
            }
            "drawHull" => {
                reply(&self.draw_hull(&call.shape()?, &call.view(1)?, &call.options(1)?)?)
            }
            "locateInHull" => {
                let point = call.argument(1, "point").list(Argument::exact)?;
                reply(&self.locate_in_hull(&call.shape()?, &point, &call.options(2)?)?)
            }
            "support" => {
                let direction = call.argument(1, "direction").list(Argument::exact)?;
                reply(&self.support(&call.shape()?, &direction, &call.options(2)?)?)
            }
            "supports" => {
                let normal = call.argument(1, "normal").list(Argument::exact)?;
                let offset = call.argument(2, "offset").exact()?;
                reply(&self.supports(&call.shape()?, &normal, &offset, &call.options(3)?)?)
            }
            "project" => reply(&self.project(&equations()?, &call.options(1)?)?),
            "silhouette" => {
                reply(&self.silhouette(call.argument(0, "surface").text()?, &call.options(1)?)?)
            }
            _ => self.dispatch_basic(name, call),
        }
    }

    /// The calls about one curve and its figures, which are all that `truecurve.min.js` keeps.
    pub(crate) fn dispatch_basic(&self, name: &str, call: &Call) -> Result<String> {
        let curve = || call.argument(0, "curve").text();
        let curves = || call.argument(0, "curves").texts();
        match name {
            "parse" => reply(&self.parse(call.argument(0, "text").text()?, &call.options(1)?)?),
            "topology" => reply(&self.topology(curve()?, &call.options(1)?)?),
            "embedding" => reply(&self.embedding(curve()?, &call.options(1)?)?),
            "faces" => reply(&self.faces(curve()?, &call.options(1)?)?),
            "draw" => self.draw_json(curve()?, call),
            "locate" => {
                let point = call.argument(1, "point").list(Argument::exact)?;
                reply(&self.locate(curve()?, &point, &call.options(2)?)?)
            }
            "svg" => reply(&self.svg(&curves()?, &call.figure(1)?, &call.options(1)?)?),
            "tikz" => reply(&self.tikz(&curves()?, &call.figure(1)?, &call.options(1)?)?),
            "fit" => reply(&self.fit(&curves()?, &call.view(1)?, &call.options(1)?)?),
            "axes" => reply(&self.axes(&call.view(0)?)?),
            "clearCache" => {
                self.clear_cache();
                reply(&())
            }
            _ => Err(Error::unsupported(format!("this build has no call named {name}"))),
        }
    }
}

pub(super) fn reply(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value)
        .map_err(|_| Error::internal("the answer cannot be written as JSON"))
}

/// The arguments of one call.
pub(crate) struct Call {
    values: Vec<Json>,
    progress: Option<Progress>,
}

impl Call {
    pub fn read(arguments: &str, progress: Option<Progress>) -> Result<Self> {
        let Ok(Json::List(values)) = serde_json::from_str(arguments) else {
            return Err(Error::invalid(
                "the arguments must be a JSON array, not too deeply nested",
            ));
        };
        Ok(Self { values, progress })
    }

    /// The argument at `index`, which complaints will call `name`.
    pub(super) fn argument(&self, index: usize, name: &str) -> Argument<'_> {
        Argument::new(self.values.get(index), name)
    }

    /// The shared options, from the object at `index`.
    pub fn options(&self, index: usize) -> Result<Options> {
        let given = self.argument(index, "options").with_keys(keys::OPTIONS)?;
        let ranges = |ranges: &Argument| ranges.list(|range| range.pair(Argument::constant));
        let timeout_ms = given.optional("timeoutMs", Argument::number)?;
        Ok(Options {
            variables: given.optional("variables", |names| names.list(Argument::string))?,
            parameters: given.field("parameters")?.entries(Argument::exact)?,
            budget: Budget { timeout_ms, progress: self.progress.clone() },
            digits: given.optional("digits", Argument::count)?,
            classify: given.optional("classify", Argument::flag)?.unwrap_or(false),
            domain: given.optional("domain", ranges)?,
            bounds: given.optional("box", ranges)?,
            effort: given.optional("effort", Argument::number)?,
            tolerance: given.optional("tolerance", Argument::number)?,
            isolated_points: given.optional("isolatedPoints", Argument::flag)?,
        })
    }

    /// The window, size and units, from the object at `index`.
    pub fn view(&self, index: usize) -> Result<View> {
        let given = self.argument(index, "options").with_keys(keys::OPTIONS)?;
        let units = [("data", Units::Data), ("pixels", Units::Pixels)];
        let default = View::default();
        let ranges = given.optional("window", |window| {
            let ranges = window.list(Argument::range)?;
            if ranges.len() < 2 { window.pair(Argument::range).map(Vec::from) } else { Ok(ranges) }
        })?;
        let viewpoint = |eye: &Argument| {
            eye.list(Argument::exact)?.try_into().map_err(|_| eye.expected("three numbers"))
        };
        Ok(View {
            window: ranges.as_ref().map(|ranges| [ranges[0].clone(), ranges[1].clone()]),
            depths: ranges.into_iter().flatten().skip(2).collect(),
            viewpoint: given.optional("viewpoint", viewpoint)?,
            size: given
                .optional("size", |size| size.pair(Argument::count))?
                .unwrap_or(default.size),
            units: given.optional("units", |word| word.choice(&units))?.unwrap_or(default.units),
        })
    }
}
