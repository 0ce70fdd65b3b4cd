//! Square systems in a box.

use serde::Serialize;

use super::projection::read_ranges;
use super::range::periodic_axes;
use super::{Engine, Options};
use crate::error::{Error, Result};
use crate::exact::Enclosure;
use crate::input::{self, Curve};
use crate::interval::{
    BoxProblem, OpenBoxes, ReportedPoint, SearchLimits, ranges_of, sorted_indices,
};
use crate::parse::Relation;
use crate::solve::fold_rationals;

const MAX_UNKNOWNS: usize = 16;

/// The answer of [`Engine::solve_in_box`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct BoxSolutions {
    /// True when nothing is undecided, so that there are no other solutions.
    pub certified: bool,
    /// Each once, sorted by their points.
    pub solutions: Vec<BoxSolution>,
    /// Boxes that hold any other solutions.
    pub undecided: Vec<UnsolvedBox>,
}

/// One of some [`BoxSolutions`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct BoxSolution {
    /// The coordinates, within one unit in the last place unless `approximate`.
    pub point: Vec<f64>,
    /// Holds exactly one solution.
    #[serde(rename = "box")]
    pub enclosure: Enclosure,
    /// Whether `point` is only known to be in the box.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
}

/// A box that may hold any number of solutions.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct UnsolvedBox {
    /// One range for each unknown.
    #[serde(rename = "box")]
    pub enclosure: Enclosure,
    /// What may go wrong there, in words.
    pub reason: String,
}

impl Engine {
    /// The real solutions of n smooth equations in n unknowns, within [`Options::bounds`]. Conditions
    /// may stand among the equations. It heeds [`Options::periodic`].
    ///
    /// ```
    /// # use truecurve::*;
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let found = engine.solve_in_box(&["cos x = x".into()], &options.with_bounds([[-5, 5]]))?;
    /// assert!(found.certified && (found.solutions[0].point[0] - 0.739085).abs() < 1e-6);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn solve_in_box(&self, equations: &[Curve], options: &Options) -> Result<BoxSolutions> {
        options.run(|| {
            let (problem, mut open) = (read(equations, options)?, OpenBoxes::default());
            let limits = SearchLimits::for_proof(options.effort());
            let mut found = Vec::new();
            for solution in problem.solve(limits, limits.start(1.0), &mut open)? {
                let ReportedPoint { point, enclosure, is_approximate: approximate } =
                    problem.system.report(&solution.zero, options.digits)?;
                found.push(BoxSolution { point, enclosure, approximate });
            }
            let order = sorted_indices(found.len(), &|a, b| found[a].point < found[b].point);
            let mut undecided = Vec::new();
            for unsolved in open.0 {
                let enclosure = Enclosure(ranges_of(&unsolved.bounds)?);
                undecided.push(UnsolvedBox { enclosure, reason: unsolved.reason() });
            }
            let solutions = order.into_iter().map(|index| found[index].clone()).collect();
            Ok(BoxSolutions { certified: undecided.is_empty(), solutions, undecided })
        })
    }
}

fn read(equations: &[Curve], options: &Options) -> Result<BoxProblem> {
    let no_box = || Error::invalid("`solveInBox` needs a box, with one range for each unknown");
    let bounds =
        options.bounds.as_deref().filter(|bounds| !bounds.is_empty()).ok_or_else(no_box)?;
    if bounds.len() > MAX_UNKNOWNS {
        return Err(Error::limit(format!("a system may have at most {MAX_UNKNOWNS} unknowns")));
    }
    let mut scope = options.scope();
    if scope.variables.is_none() && bounds.len() != 2 {
        let mut letters = Vec::new();
        for equation in equations {
            letters.extend(input::free_letters(equation, &letters, &scope)?);
        }
        let order = sorted_indices(letters.len(), &|a, b| letters[a] < letters[b]);
        scope.variables =
            (!order.is_empty()).then(|| order.iter().map(|&k| letters[k].clone()).collect());
    }
    let input::StatementSystem { variables, mut statements, .. } =
        input::equations(equations, &[], &scope)?;
    let count = statements.iter().filter(|statement| statement.relation == Relation::Equal).count();
    if count != variables.len() || count != bounds.len() {
        return Err(Error::invalid(format!(
            "each unknown ({}) needs one equation and one range, but there are {count} and {}",
            variables.join(", "),
            bounds.len()
        )));
    }
    statements.iter_mut().try_for_each(|statement| fold_rationals(&mut statement.expr))?;
    let ranges = read_ranges(bounds, &scope)?;
    let mut problem = BoxProblem::new(&statements, &ranges)?;
    let expressions: Vec<_> = statements.iter().map(|statement| &statement.expr).collect();
    problem.periodic = periodic_axes(&expressions, &variables, &ranges, &options.periodic)?;
    Ok(problem)
}
