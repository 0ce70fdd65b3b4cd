//! The arguments of one call of the JavaScript API, and its reply.

use serde::Serialize;

use super::arguments::Argument;
use super::keys;
use super::options::Options;
use super::value::Value;
use crate::budget::{self, Budget, Progress};
use crate::draw::{Units, View};
use crate::error::{Error, Result};
use crate::input::{Conventions, Curve, Path};

pub(super) fn reply(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value)
        .map_err(|_| Error::internal("the answer cannot be written as JSON"))
}

/// The arguments of one call.
pub(crate) struct Call {
    values: Vec<Value>,
    /// Reading the arguments and answering count against one timeout.
    budget: Budget,
}

impl Call {
    /// `arguments` is absent if they could not be deserialized.
    pub fn new(arguments: Option<Value>, progress: Option<Progress>) -> Result<Self> {
        let Some(Value::List(values)) = arguments else {
            return Err(Error::invalid(
                "the arguments must be a JSON array, not too deeply nested",
            ));
        };
        let started_ms = Some(budget::now_ms());
        Ok(Self { values, budget: Budget { timeout_ms: None, progress, started_ms } })
    }

    /// The first argument, as one curve.
    pub fn curve(&self, name: &str) -> Result<Curve> {
        self.curve_at(0, name)
    }

    pub fn curve_at(&self, index: usize, name: &str) -> Result<Curve> {
        self.reading_budget().run(|| self.argument(index, name).curve())
    }

    /// The argument at `index`, as an array of paths.
    pub fn paths(&self, index: usize, name: &str) -> Result<Vec<Path>> {
        let path = |item: &Argument| match item.curve()? {
            Curve::Path(path) => Ok(path),
            _ => Err(item.expected("an SVG path, written as { path }")),
        };
        self.reading_budget().run(|| self.argument(index, name).list(path))
    }

    /// The first argument, as one curve or an array of them.
    pub fn curves(&self, name: &str) -> Result<Vec<Curve>> {
        self.reading_budget().run(|| self.argument(0, name).curves())
    }

    /// Reading long numbers takes time, so the timeout holds for that too. Options come last, and
    /// [`Self::options`] reports what is wrong with them.
    fn reading_budget(&self) -> Budget {
        let options = Argument::new(self.values.iter().skip(1).next_back(), "options");
        let timeout_ms = options.optional("timeoutMs", Argument::number).ok().flatten();
        Budget { timeout_ms: timeout_ms.filter(|&limit| limit >= 0.0), ..self.budget.clone() }
    }

    /// The argument at `index`, which complaints will call `name`.
    pub(super) fn argument(&self, index: usize, name: &str) -> Argument<'_> {
        Argument::new(self.values.get(index), name)
    }

    /// The shared options, from the object at `index`.
    pub fn options(&self, index: usize) -> Result<Options> {
        let given = self.argument(index, "options").with_keys(keys::OPTIONS)?;
        let ranges = |ranges: &Argument| ranges.list(|range| range.pair(Argument::constant));
        let conventions =
            [("algebra", Conventions::Algebra), ("calculator", Conventions::Calculator)];
        let timeout_ms = given.optional("timeoutMs", Argument::number)?;
        // These mean nothing without a box, and callers may have keys of the same names.
        let (bounds, mut periodic) = (given.optional("box", ranges)?, Vec::new());
        let (mut regions, mut in_space) = (false, false);
        if bounds.is_some() {
            periodic = given
                .optional("periodic", |names| names.list(Argument::string))?
                .unwrap_or_default();
            regions = given.optional("regions", Argument::flag)?.unwrap_or(false);
            in_space = given.optional("inSpace", Argument::flag)?.unwrap_or(false);
        }
        Ok(Options {
            variables: given.optional("variables", |names| names.list(Argument::string))?,
            parameters: given.field("parameters")?.entries(Argument::exact)?,
            definitions: given
                .optional("definitions", |texts| texts.list(Argument::string))?
                .unwrap_or_default(),
            conventions: given
                .optional("conventions", |word| word.choice(&conventions))?
                .unwrap_or_default(),
            budget: Budget { timeout_ms, ..self.budget.clone() },
            digits: given.optional("digits", Argument::count)?,
            classify: given.optional("classify", Argument::flag)?.unwrap_or(false),
            domain: given.optional("domain", ranges)?,
            bounds,
            periodic,
            regions,
            in_space,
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
