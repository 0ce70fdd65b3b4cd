//! The options that calls share.

use std::fmt::Write;

use num_rational::BigRational;

use crate::budget::Budget;
use crate::error::{Error, Result};

/// The web app reads this file too.
const MAX_DIGITS: u32 = include!("max-digits.json");

/// How to read the input and how much to say. A call ignores the fields that do not concern it.
///
/// ```
/// let mut options = truecurve::Options::default();
/// options.parameters.push(("a".into(), truecurve::exact::parse("1/2")?));
/// options.budget.timeout_ms = Some(500.0);
/// # Ok::<(), truecurve::Error>(())
/// ```
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// The variables in axis order; these names are read whole. Default: x and y if either occurs
    /// (t in a tuple), or else the unset letters, alphabetically.
    pub variables: Option<Vec<String>>,
    /// Values for letters that are not variables.
    pub parameters: Vec<(String, BigRational)>,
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
    pub bounds: Option<Vec<[String; 2]>>,
    /// Multiplies the work that interval methods do before they leave something undecided.
    /// Default: 1, which is a few seconds.
    pub effort: Option<f64>,
}

impl Options {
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

    /// Equal exactly when the texts, and the options that bear on their meaning, are equal.
    pub(super) fn cache_key(&self, texts: &[&str]) -> String {
        let mut key = String::new();
        let mut add = |tag: char, text: &str| {
            let _infallible = write!(key, "{tag}{}:{text}", text.len());
        };
        texts.iter().for_each(|text| add('t', text));
        if let Some(variables) = &self.variables {
            add('V', "");
            variables.iter().for_each(|name| add('v', name));
        }
        for (name, value) in &self.parameters {
            add('p', name);
            add('=', &value.to_string());
        }
        if let Some(domain) = &self.domain {
            add('D', "");
            domain.as_flattened().iter().for_each(|end| add('d', end));
        }
        if let Some(bounds) = &self.bounds {
            add('B', "");
            bounds.as_flattened().iter().for_each(|end| add('b', end));
        }
        add('e', &self.effort().to_bits().to_string());
        if let Some(is_included) = self.isolated_points {
            add(if is_included { 'I' } else { 'i' }, "");
        }
        key
    }
}
