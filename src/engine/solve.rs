//! Systems in two unknowns.

use std::rc::Rc;

use serde::Serialize;

use super::arguments::Argument;
use super::call::Call;
use super::{Engine, Options};
use crate::error::{Error, ErrorCode, Result};
use crate::implicit::solve_by_cells;
use crate::input::{self, Curve};
use crate::parse::{Relation, Statement};
use crate::poly::BiPoly;
use crate::poly::multi::MultiPoly;
use crate::solve::{self, CommonZeros, PolynomialSystem, Rur, Solution};

const IN_A_BOX: &str = "`solveInBox` takes smooth equations in up to 16 unknowns";

/// What [`Engine::solve`] looks for, and says of it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SolveOptions {
    /// Also give the solutions that are not real, after the real ones.
    pub complex: bool,
    /// Polynomials whose exact signs are wanted at each real solution.
    pub signs_of: Option<Vec<String>>,
    /// Keep only the solutions that satisfy these, such as `x > 0` or `x != y`.
    pub conditions: Vec<String>,
}

impl SolveOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`Self::complex`].
    #[must_use]
    pub fn with_complex(mut self, complex: bool) -> Self {
        self.complex = complex;
        self
    }

    /// Adds to [`Self::signs_of`].
    #[must_use]
    pub fn with_sign_of(mut self, polynomial: impl Into<String>) -> Self {
        self.signs_of.get_or_insert_default().push(polynomial.into());
        self
    }

    /// Adds to [`Self::conditions`].
    #[must_use]
    pub fn with_condition(mut self, condition: impl Into<String>) -> Self {
        self.conditions.push(condition.into());
        self
    }
}

/// A regular triangular system, as text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Triangular {
    /// A square-free polynomial in the first unknown.
    pub x: String,
    /// A polynomial in both, whose leading coefficient in the second vanishes at no root of `x`.
    pub y: String,
}

/// A system as it was read, with the texts that go with it.
struct Problem {
    names: [String; 2],
    /// The equations, then the conditions, and then the expressions whose signs are wanted.
    statements: Vec<Statement>,
    equations: usize,
    probes: usize,
}

impl Engine {
    /// [`Engine::solve`], for text or data.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let circle = Curve::terms([(1, 2, 0), (1, 0, 2), (-25, 0, 0)]);
    /// let wanted = SolveOptions::new().with_condition("x > 0");
    /// let solutions = engine.solve_of(&[circle, "y = 4".into()], &wanted, &options)?;
    /// assert_eq!(solutions[0].point, [3.0, 4.0]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn solve_of(
        &self,
        equations: &[Curve],
        wanted: &SolveOptions,
        options: &Options,
    ) -> Result<Vec<Solution>> {
        options.run(|| {
            let mut problem = Problem::read(equations, wanted, options)?;
            let takes_radicals = !wanted.complex && wanted.signs_of.is_none();
            if takes_radicals {
                solve::fold_constants(&mut problem.statements, None)?;
            }
            let mut polynomials = match problem.as_polynomials()? {
                Some(polynomials) => polynomials,
                None if takes_radicals && problem.is_algebraic() => {
                    let relations = problem.statements.iter().map(|s| s.relation);
                    check_count(relations.filter(|&r| r == Relation::Equal).count())?;
                    let found = solve::solve_with_radicals(&problem.statements)?;
                    let found = found.map_or_else(|| solve_by_cells(&problem.statements), Ok)?;
                    return solve::report(&found, options.digits);
                }
                None if problem.is_algebraic() => problem.to_polynomials()?,
                None => problem.to_polynomials().map_err(|error| error.advising(IN_A_BOX))?,
            };
            let probes = polynomials.split_off(polynomials.len() - problem.probes);
            let relations = problem.statements[problem.equations..].iter().map(|s| s.relation);
            let conditions: Vec<_> =
                polynomials.split_off(problem.equations).into_iter().zip(relations).collect();
            let system = self.system(equations, polynomials, &problem.names, options)?;
            if wanted.complex && !conditions.is_empty() {
                return Err(Error::invalid(
                    "conditions apply to real solutions only, so they cannot go with `complex`",
                ));
            }
            let mut found = Vec::new();
            'solutions: for (point, mut solution) in system.real_solutions()? {
                for (polynomial, relation) in &conditions {
                    if !relation.holds(point.sign_of(polynomial)?.cmp(&0)) {
                        continue 'solutions;
                    }
                }
                if wanted.signs_of.is_some() {
                    solution.signs = Some(
                        probes.iter().map(|probe| point.sign_of(probe)).collect::<Result<_>>()?,
                    );
                }
                found.push(solution);
            }
            if wanted.complex {
                found.extend(system.nonreal_solutions()?);
            }
            solve::report(&found, options.digits)
        })
    }

    /// [`Engine::rur`], for text or data.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let circle = Curve::terms([(1, 2, 0), (1, 0, 2), (-25, 0, 0)]);
    /// assert_eq!(engine.rur_of(&[circle, "x = 5".into()], &options)?.components[0].multiplicity, 2);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn rur_of(&self, equations: &[Curve], options: &Options) -> Result<Rur> {
        self.rur_where(equations, &SolveOptions::default(), options)
    }

    /// As [`Engine::rur_of`], with the conditions of `wanted`.
    pub(super) fn rur_where(
        &self,
        equations: &[Curve],
        wanted: &SolveOptions,
        options: &Options,
    ) -> Result<Rur> {
        options.run(|| {
            let wanted = SolveOptions { signs_of: None, ..wanted.clone() };
            let problem = Problem::read(equations, &wanted, options)?;
            let (mut polynomials, mut conditions) = (problem.to_polynomials()?, Vec::new());
            let statements = &problem.statements[problem.equations..];
            for (polynomial, statement) in
                polynomials.split_off(problem.equations).into_iter().zip(statements)
            {
                if !matches!(statement.relation, Relation::Equal | Relation::NotEqual) {
                    return Err(Error::invalid(
                        "a RUR holds complex solutions, so its conditions are = and != only; \
                         `solve` takes inequalities too",
                    ));
                }
                conditions.push((polynomial, statement.relation == Relation::Equal));
            }
            self.system(equations, polynomials, &problem.names, options)?.rur(&conditions)
        })
    }

    /// [`Engine::triangular`], for text or data.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let circle = Curve::terms([(1, 2, 0), (1, 0, 2), (-25, 0, 0)]);
    /// assert_eq!(engine.triangular_of(&[circle, "y = 4".into()], &options)?[0].x, "x^2 - 9");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn triangular_of(&self, equations: &[Curve], options: &Options) -> Result<Vec<Triangular>> {
        options.run(|| {
            let problem = Problem::read(equations, &SolveOptions::default(), options)?;
            let (polynomials, names) = (problem.to_polynomials()?, problem.names);
            if polynomials.len() > problem.equations {
                return Err(Error::invalid(
                    "this call takes equations only; `solve` and `rur` take conditions too",
                ));
            }
            let system = self.system(equations, polynomials, &names, options)?;
            let text = |polynomial: &BiPoly| MultiPoly::from_bi_poly(polynomial).to_text(&names);
            let triangles = system.triangular()?.into_iter();
            Ok(triangles
                .map(|triangle| Triangular {
                    x: text(&BiPoly::constant(triangle.x)),
                    y: text(&triangle.y),
                })
                .collect())
        })
    }

    /// The cached system of the `polynomials` that `equations` were read as.
    fn system(
        &self,
        equations: &[Curve],
        polynomials: Vec<BiPoly>,
        names: &[String; 2],
        options: &Options,
    ) -> Result<Rc<PolynomialSystem>> {
        check_count(polynomials.len())?;
        let key = format!("{} in {}", options.cache_key(equations), names.join(","));
        self.cache.get_or_make(key, || match CommonZeros::of(polynomials)? {
            CommonZeros::Finite(system) => Ok(system),
            CommonZeros::Infinite(common) => Err(shared_curve(&common, names)),
        })
    }
}

impl Problem {
    /// Reads all the texts together, so that they agree on the unknowns.
    fn read(equations: &[Curve], wanted: &SolveOptions, options: &Options) -> Result<Self> {
        let texts = [equations, &Curve::texts(&wanted.conditions)].concat();
        let signs_of = Curve::texts(wanted.signs_of.as_deref().unwrap_or_default());
        let read = input::equations(&texts, &signs_of, &options.scope()).map_err(|error| {
            // A third unknown shows as a letter with no value.
            if error.message().contains("no value") { error.with_note(IN_A_BOX) } else { error }
        })?;
        let (mut statements, mut conditions, mut probes) = (Vec::new(), Vec::new(), Vec::new());
        for (mut statement, origin) in read.statements.into_iter().zip(read.origins) {
            solve::fold_rationals(&mut statement.expr)?;
            match statement.relation {
                Relation::Equal if origin < equations.len() => statements.push(statement),
                _ if origin < texts.len() => conditions.push(statement),
                Relation::Equal => probes.push(statement),
                _ => {
                    let message = "signs are of polynomials; a comparison belongs in `where`";
                    return Err(Error::invalid(message));
                }
            }
        }
        let names = two_unknowns(read.variables)?;
        if probes.len() != signs_of.len() {
            return Err(Error::invalid("each of `signsOf` must be one polynomial"));
        }
        let equations = statements.len();
        statements.extend(conditions.into_iter().chain(probes));
        Ok(Self { names, statements, equations, probes: signs_of.len() })
    }

    fn is_algebraic(&self) -> bool {
        self.statements.iter().all(|statement| statement.expr.is_algebraic())
    }

    /// The statements as polynomials, if all of them are.
    fn as_polynomials(&self) -> Result<Option<Vec<BiPoly>>> {
        let polynomial = |s: &Statement| Ok(s.expr.as_polynomial()?.map(|p| p.to_bi_poly()));
        self.statements.iter().map(polynomial).collect()
    }

    /// The statements as polynomials, or an error that points at what is not one.
    fn to_polynomials(&self) -> Result<Vec<BiPoly>> {
        self.statements.iter().map(|s| Ok(s.expr.to_polynomial()?.to_bi_poly())).collect()
    }
}

fn check_count(equations: usize) -> Result<()> {
    if equations < 2 {
        return Err(Error::invalid("a system needs at least two equations; `roots` takes one"));
    }
    Ok(())
}

fn two_unknowns(variables: Vec<String>) -> Result<[String; 2]> {
    match <[String; 2]>::try_from(variables) {
        Ok(names) => Ok(names),
        Err(none) if none.is_empty() => Ok(["x", "y"].map(String::from)),
        Err(names) => Err(Error::invalid(format!(
            "a system must have two unknowns, but this has {}: {}; {IN_A_BOX}",
            names.len(),
            names.join(", ")
        ))),
    }
}

fn shared_curve(common: &BiPoly, names: &[String]) -> Error {
    let message = if common.is_zero() {
        "every point of the plane is a solution".into()
    } else {
        format!(
            "the equations have the common factor {}, so they have infinitely many complex solutions",
            MultiPoly::from_bi_poly(common).to_text(names)
        )
    };
    Error::new(ErrorCode::InfiniteSolutions, message)
}

impl Call {
    /// The options of `solve`, from the object at `index`.
    pub fn solve_options(&self, index: usize) -> Result<SolveOptions> {
        let given = self.argument(index, "options");
        let texts = |key| given.optional(key, |list| list.list(Argument::string));
        Ok(SolveOptions {
            complex: given.optional("complex", Argument::flag)?.unwrap_or(false),
            signs_of: texts("signsOf")?,
            conditions: texts("where")?.unwrap_or_default(),
        })
    }
}
