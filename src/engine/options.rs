//! The options that calls share.

use std::rc::Rc;
use std::time::Duration;

use num_rational::BigRational;

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::exact::IntoRational;
use crate::input::Conventions;

/// The web app reads this file too.
const MAX_DIGITS: u32 = include!("max-digits.json");

/// How to read the input and how much to say. A call ignores the fields that do not concern it.
///
/// ```
/// use std::time::Duration;
/// let options = truecurve::Options::new()
///     .with_parameter("a", truecurve::exact::parse("1/2")?)
///     .with_domain([[-1, 1]])
///     .with_timeout(Duration::from_millis(500));
/// assert_eq!(options.budget.timeout_ms, Some(500.0));
/// # Ok::<(), truecurve::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The variables in axis order; these names are read whole. Default: x and y if either occurs
    /// (t in a tuple), or else the unset letters, alphabetically.
    pub variables: Option<Vec<String>>,
    /// Values for letters that are not variables.
    pub parameters: Vec<(String, BigRational)>,
    /// Letters and functions that the text may use, in any order, such as `a = 2` and `f(x) = a x^2`.
    pub definitions: Vec<String>,
    /// How a text that names no axes is read.
    pub conventions: Conventions,
    /// The time allowed, and who is told of progress.
    pub budget: Budget,
    /// Make boxes narrow enough for this many decimal digits, up to 10,000.
    pub digits: Option<u32>,
    /// Name the singular points of a topology, and give their invariants.
    pub classify: bool,
    /// Closed intervals of the parameter, whose ends are text such as "-1/2" or "pi/3".
    /// Default: every real value, and the limit at infinity.
    pub domain: Option<Vec<[String; 2]>>,
    /// Whether a parametric curve includes the isolated real points that complex parameters give.
    /// Default: only for proper rational input with no domain.
    pub isolated_points: Option<bool>,
    /// How far a hull's polygon or mesh may be from its boundary. Default: a small part of its size.
    pub tolerance: Option<f64>,
    /// A box, whose ends are text such as "-1/2" or "pi". With it, a curve is a system of equations
    /// that is projected on its first two variables, as by [`Engine::project`](super::Engine::project).
    /// A rational parametric curve is cut down to its part in the box.
    pub bounds: Option<Vec<[String; 2]>>,
    /// With a box: the variables that are angles. Each range is one period, whose ends are one point.
    pub periodic: Vec<String>,
    /// With a box: a curve stands for the borders of its [`Engine::regions`](super::Engine::regions),
    /// and drawings shade their faces.
    pub regions: bool,
    /// With a box of three or more ranges: figures show a system in its first three variables.
    pub in_space: bool,
    /// Multiplies the work that interval methods do before they leave something undecided.
    /// Default: 1, which is a few seconds.
    pub effort: Option<f64>,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`Self::variables`].
    #[must_use]
    pub fn with_variables(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.variables = Some(names.into_iter().map(Into::into).collect());
        self
    }

    /// Gives a letter its value, in place of any that it had.
    #[must_use]
    pub fn with_parameter(mut self, name: impl Into<String>, value: impl IntoRational) -> Self {
        let name = name.into();
        self.parameters.retain(|(known, _)| *known != name);
        self.parameters.push((name, value.into_rational()));
        self
    }

    /// Sets [`Self::definitions`].
    #[must_use]
    pub fn with_definitions(mut self, texts: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.definitions = texts.into_iter().map(Into::into).collect();
        self
    }

    /// Sets [`Self::conventions`].
    #[must_use]
    pub fn with_conventions(mut self, conventions: Conventions) -> Self {
        self.conventions = conventions;
        self
    }

    /// Ends a call with the error `timeout` after this long.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.budget.timeout_ms = Some(timeout.as_secs_f64() * 1000.0);
        self
    }

    /// Tells `listener` the stage and how much of it is done. An error from it ends the call.
    #[must_use]
    pub fn with_progress(mut self, listener: impl Fn(&str, f64) -> Result<()> + 'static) -> Self {
        self.budget.progress = Some(Rc::new(listener));
        self
    }

    /// Sets [`Self::digits`].
    #[must_use]
    pub fn with_digits(mut self, digits: u32) -> Self {
        self.digits = Some(digits);
        self
    }

    /// Sets [`Self::classify`].
    #[must_use]
    pub fn with_classify(mut self, classify: bool) -> Self {
        self.classify = classify;
        self
    }

    /// Sets [`Self::domain`], from numbers or from text such as "pi/3".
    #[must_use]
    pub fn with_domain(mut self, ranges: impl IntoIterator<Item = [impl ToString; 2]>) -> Self {
        self.domain = Some(ends_as_text(ranges));
        self
    }

    /// Sets [`Self::isolated_points`].
    #[must_use]
    pub fn with_isolated_points(mut self, are_included: bool) -> Self {
        self.isolated_points = Some(are_included);
        self
    }

    /// Sets [`Self::tolerance`].
    #[must_use]
    pub fn with_tolerance(mut self, distance: f64) -> Self {
        self.tolerance = Some(distance);
        self
    }

    /// Sets [`Self::bounds`], from numbers or from text such as "pi".
    #[must_use]
    pub fn with_bounds(mut self, ranges: impl IntoIterator<Item = [impl ToString; 2]>) -> Self {
        self.bounds = Some(ends_as_text(ranges));
        self
    }

    /// Sets [`Self::periodic`].
    #[must_use]
    pub fn with_periodic(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.periodic = names.into_iter().map(Into::into).collect();
        self
    }

    /// Sets [`Self::regions`].
    #[must_use]
    pub fn with_regions(mut self, are_shown: bool) -> Self {
        self.regions = are_shown;
        self
    }

    /// Sets [`Self::in_space`].
    #[must_use]
    pub fn with_in_space(mut self, is_in_space: bool) -> Self {
        self.in_space = is_in_space;
        self
    }

    /// Sets [`effort`](field@Self::effort).
    #[must_use]
    pub fn with_effort(mut self, effort: f64) -> Self {
        self.effort = Some(effort);
        self
    }

    /// Checks the options and runs `work` under their budget. Each public call does this once.
    pub(super) fn run<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        self.check()?;
        self.budget.clone().run(work)
    }

    pub(super) fn effort(&self) -> f64 {
        self.effort.unwrap_or(1.0)
    }

    fn check(&self) -> Result<()> {
        if self.budget.timeout_ms.is_some_and(|limit| limit.is_nan() || limit < 0.0) {
            return Err(Error::invalid("the timeout must be a number of milliseconds, 0 or more"));
        }
        if self.tolerance.is_some_and(|distance| !(distance > 0.0 && distance.is_finite())) {
            return Err(Error::invalid("the tolerance must be a positive number"));
        }
        if !(self.effort() > 0.0 && self.effort().is_finite()) {
            return Err(Error::invalid("the effort must be a positive number"));
        }
        if self.digits.is_some_and(|digits| digits > MAX_DIGITS) {
            return Err(Error::limit(format!("at most {MAX_DIGITS} digits can be asked for")));
        }
        Ok(())
    }
}

fn ends_as_text(ranges: impl IntoIterator<Item = [impl ToString; 2]>) -> Vec<[String; 2]> {
    ranges.into_iter().map(|range| range.map(|end| end.to_string())).collect()
}
