//! Systems in two unknowns, and roots of one polynomial.

use std::rc::Rc;

use serde::Serialize;

use super::arguments::Argument;
use super::dispatch::Call;
use super::{Engine, Options};
use crate::error::{Error, ErrorCode, Result};
use crate::implicit::solve_by_cells;
use crate::input::{self};
use crate::parse::{Relation, Statement};
use crate::poly::multi::MultiPoly;
use crate::poly::{BiPoly, IntPoly};
use crate::solve::{self, CommonZeros, PolynomialSystem, Rur, Solution};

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

/// What [`Engine::roots`] looks for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RootOptions {
    /// Also give the roots that are not real, over every complex root of the generators.
    pub complex: bool,
    /// Generators: each name ranges over the roots of its own polynomial.
    pub over: Vec<(String, String)>,
}

/// A regular triangular system, as text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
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
    /// Every solution of two or more equations in two unknowns, in disjoint boxes. The real ones are
    /// sorted by x, and then by y. Equations that share a curve give `infinite-solutions`.
    ///
    /// ```
    /// let engine = truecurve::Engine::new();
    /// let touching = ["x^2 + y^2 = 25", "3x + 4y = 25"];
    /// let solutions = engine.solve(&touching, &Default::default(), &Default::default())?;
    /// assert_eq!((&solutions[0].point, solutions[0].multiplicity), (&vec![3.0, 4.0], Some(2)));
    /// # Ok::<(), truecurve::Error>(())
    /// ```
    pub fn solve(
        &self,
        equations: &[&str],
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
                None => problem.to_polynomials()?,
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

    /// A proved rational univariate representation of all the complex solutions; with more than two
    /// equations, of the radical.
    pub fn rur(&self, equations: &[&str], options: &Options) -> Result<Rur> {
        options.run(|| self.equations_only(equations, options)?.0.rur())
    }

    /// Regular triangular systems, with disjoint sets of solutions, in the given coordinates.
    pub fn triangular(&self, equations: &[&str], options: &Options) -> Result<Vec<Triangular>> {
        options.run(|| {
            let (system, names) = self.equations_only(equations, options)?;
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

    /// The roots of one polynomial, with multiplicities. With generators, the roots over every tuple
    /// of theirs: each point then lists the generators, and last the root.
    pub fn roots(
        &self,
        polynomial: &str,
        wanted: &RootOptions,
        options: &Options,
    ) -> Result<Vec<Solution>> {
        options.run(|| {
            let mut names: Vec<_> = wanted.over.iter().map(|(name, _)| name.clone()).collect();
            let generator = |(name, text): &(String, String)| {
                let read = read_polynomial(text, std::slice::from_ref(name), options);
                read.map(|polynomial| polynomial.to_int_poly())
                    .map_err(|error| error.within(&format!("the polynomial of {name}")))
            };
            let generators: Vec<IntPoly> =
                wanted.over.iter().map(generator).collect::<Result<_>>()?;
            names.extend(unknown(polynomial, &names, options)?);
            let polynomial = read_polynomial(polynomial, &names, options)?;
            let found = if generators.is_empty() {
                solve::plain_roots(&polynomial.to_int_poly(), wanted.complex)?
            } else {
                solve::roots_over(&polynomial, &generators, wanted.complex)?
            };
            solve::report(&found, options.digits)
        })
    }

    /// The system, and the names of its unknowns.
    fn equations_only(
        &self,
        equations: &[&str],
        options: &Options,
    ) -> Result<(Rc<PolynomialSystem>, [String; 2])> {
        let problem = Problem::read(equations, &SolveOptions::default(), options)?;
        let polynomials = problem.to_polynomials()?;
        if polynomials.len() > problem.equations {
            return Err(Error::invalid(
                "this call takes equations only; `solve` takes conditions too",
            ));
        }
        Ok((self.system(equations, polynomials, &problem.names, options)?, problem.names))
    }

    /// The cached system of the `polynomials` that `equations` were read as.
    fn system(
        &self,
        equations: &[&str],
        polynomials: Vec<BiPoly>,
        names: &[String; 2],
        options: &Options,
    ) -> Result<Rc<PolynomialSystem>> {
        check_count(polynomials.len())?;
        let key = options.cache_key(&[equations, &[&names[0], &names[1]]].concat());
        self.cache.get_or_make(key, || match CommonZeros::of(polynomials)? {
            CommonZeros::Finite(system) => Ok(system),
            CommonZeros::Infinite(common) => Err(shared_curve(&common, names)),
        })
    }
}

impl Problem {
    /// Reads all the texts together, so that they agree on the unknowns.
    fn read(equations: &[&str], wanted: &SolveOptions, options: &Options) -> Result<Self> {
        let conditions = wanted.conditions.iter().map(String::as_str);
        let texts: Vec<_> = equations.iter().copied().chain(conditions).collect();
        let signs_of: Vec<_> = wanted.signs_of.iter().flatten().map(String::as_str).collect();
        let read = input::system_and_functions(&texts, &signs_of, &options.scope())?;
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
            "a system must have two unknowns, but this has {}: {}",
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

/// The one letter of `text` that is neither a generator nor a parameter, if there is one.
fn unknown(text: &str, generators: &[String], options: &Options) -> Result<Option<String>> {
    let mut letters = match &options.variables {
        Some(given) => given.iter().filter(|name| !generators.contains(name)).cloned().collect(),
        None => input::free_letters(
            text,
            &input::Scope { variables: Some(generators.to_vec()), ..options.scope() },
        )?,
    };
    if letters.len() > 1 {
        return Err(Error::invalid(format!(
            "roots are in one unknown, but this has {}: {}",
            letters.len(),
            letters.join(", ")
        )));
    }
    Ok(letters.pop())
}

/// One equation in these variables, as a polynomial that is not zero.
fn read_polynomial(text: &str, variables: &[String], options: &Options) -> Result<MultiPoly> {
    let scope = input::Scope { variables: Some(variables.to_vec()), ..options.scope() };
    let polynomial = match &mut input::system_and_functions(&[], &[text], &scope)?.statements[..] {
        [Statement { expr, relation: Relation::Equal }] => {
            solve::fold_rationals(expr)?;
            expr.to_polynomial()?
        }
        _ => return Err(Error::invalid("expected one polynomial or one equation")),
    };
    if polynomial.is_zero() {
        return Err(Error::new(ErrorCode::InfiniteSolutions, "every number is a root of zero"));
    }
    Ok(polynomial)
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

    /// The options of `roots`, from the object at `index`.
    pub fn root_options(&self, index: usize) -> Result<RootOptions> {
        let given = self.argument(index, "options");
        Ok(RootOptions {
            complex: given.optional("complex", Argument::flag)?.unwrap_or(false),
            over: given.field("over")?.entries(Argument::string)?,
        })
    }
}
