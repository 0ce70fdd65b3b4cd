//! The calls that take text. Each has a twin, ending in `_of`, that takes any [`Curve`].
//!
//! They are not generic over the two, so that `&String`, `&[]` and `text.as_ref()` all coerce.

use num_rational::BigRational;

use super::{
    Curve, Engine, Options, Projection, Reading, RootOptions, Rur, Solution, SolveOptions,
    Triangular,
};
use crate::draw::{Drawing, Figure, SpaceDrawing, View};
use crate::error::Result;
use crate::exact::Enclosure;
use crate::graph::{Embedding, Location, Subdivision, Topology};

impl Engine {
    /// How `text` is understood. Letters need no values here.
    ///
    /// ```
    /// let engine = truecurve::Engine::new();
    /// let reading = engine.parse("y² = x³ + ax", &Default::default())?;
    /// assert_eq!(reading.text, "x^3 + x*a - y^2 = 0");
    /// assert_eq!(reading.letters, ["a"]);
    /// # Ok::<(), truecurve::Error>(())
    /// ```
    pub fn parse(&self, text: &str, options: &Options) -> Result<Reading> {
        self.parse_of(&text.into(), options)
    }

    /// The proved topology of an implicit or parametric curve.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// assert_eq!(engine.topology("x^3 + y^3 = 3xy", &options)?.faces, Some(3));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn topology(&self, curve: &str, options: &Options) -> Result<Topology> {
        self.topology_of(&curve.into(), options)
    }

    /// A straight-line graph with rational vertices that is ambient isotopic to the curve.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// assert_eq!(engine.embedding("xy = 1", &options)?.ends.len(), 4);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn embedding(&self, curve: &str, options: &Options) -> Result<Embedding> {
        self.embedding_of(&curve.into(), options)
    }

    /// The face, edge or vertex of [`Engine::topology`] that holds `point`.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let point = [parse("3/5")?, parse("4/5")?];
    /// assert!(matches!(engine.locate("x^2 + y^2 = 1", &point, &options)?, Location::Edge(_)));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn locate(
        &self,
        curve: &str,
        point: &[BigRational],
        options: &Options,
    ) -> Result<Location> {
        self.locate_of(&curve.into(), point, options)
    }

    /// The faces of a plane curve, with a point in each and their boundary walks.
    ///
    /// ```
    /// # use truecurve::*;
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let circle = engine.faces("x^2 + y^2 = 1", &options)?;
    /// assert_eq!(Vec::from_iter(circle.faces.iter().map(|face| face.bounded)), [false, true]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn faces(&self, curve: &str, options: &Options) -> Result<Subdivision> {
        self.faces_of(&curve.into(), options)
    }

    /// Polylines and marks within half a pixel of a plane curve, both ways, at any zoom.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let drawing = engine.draw("y^2 = x^3", &View::default(), &options)?;
    /// assert_eq!(drawing.ink.marks[0].kind, MarkKind::Singular);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn draw(&self, curve: &str, view: &View, options: &Options) -> Result<Drawing> {
        self.draw_of(&curve.into(), view, options)
    }

    /// Polylines and marks of a parametric curve with three or more coordinates, in all of them.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let drawing = engine.draw_in_space("(t, t^2, t^3)", &View::default(), &options)?;
    /// assert_eq!(drawing.polylines[0].points[0].len(), 3);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn draw_in_space(
        &self,
        curve: &str,
        view: &View,
        options: &Options,
    ) -> Result<SpaceDrawing> {
        self.draw_in_space_of(&curve.into(), view, options)
    }

    /// A self-contained SVG document of plane curves, each within half a pixel of the truth.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let svg = engine.svg(&["y = x^2", "y = x + 1"], &Figure::default(), &options)?;
    /// assert!(svg.starts_with("<svg"));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn svg(&self, curves: &[&str], figure: &Figure, options: &Options) -> Result<String> {
        self.svg_of(&Curve::texts(curves), figure, options)
    }

    /// The figure of [`Engine::svg`] as a `tikzpicture` environment. A pixel is half a point.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// assert!(engine.tikz(&["y = x^2"], &Figure::default(), &options)?.contains("tikzpicture"));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn tikz(&self, curves: &[&str], figure: &Figure, options: &Options) -> Result<String> {
        self.tikz_of(&Curve::texts(curves), figure, options)
    }

    /// The window that a figure of these curves shows: the view's own, or else the default one.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let window = engine.fit(&["x^2 + y^2 = 25"], &View::default(), &options)?;
    /// assert!(window.0[0][1] > parse("5")?);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn fit(&self, curves: &[&str], view: &View, options: &Options) -> Result<Enclosure> {
        self.fit_of(&Curve::texts(curves), view, options)
    }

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
        self.solve_of(&Curve::texts(equations), wanted, options)
    }

    /// A proved rational univariate representation of all the complex solutions; with more than two
    /// equations, of the radical.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let rur = engine.rur(&["y = x^2", "y = 0"], &options)?;
    /// assert_eq!(rur.components[0].multiplicity, 2);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn rur(&self, equations: &[&str], options: &Options) -> Result<Rur> {
        self.rur_of(&Curve::texts(equations), options)
    }

    /// Regular triangular systems, with disjoint sets of solutions, in the given coordinates.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// assert_eq!(engine.triangular(&["y = x^2", "y = 2"], &options)?[0].x, "x^2 - 2");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn triangular(&self, equations: &[&str], options: &Options) -> Result<Vec<Triangular>> {
        self.triangular_of(&Curve::texts(equations), options)
    }

    /// The roots of one polynomial, with multiplicities. With generators, the roots over every tuple
    /// of theirs: each point then lists the generators, and last the root.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let wanted = RootOptions::new().with_generator("a", "a^2 - 2");
    /// assert_eq!(engine.roots("x^2 - a", &wanted, &options)?.len(), 2);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn roots(
        &self,
        polynomial: &str,
        wanted: &RootOptions,
        options: &Options,
    ) -> Result<Vec<Solution>> {
        self.roots_of(&polynomial.into(), wanted, options)
    }

    /// The shadow on the first two variables of the curve where n − 1 smooth `equations` in n
    /// variables hold, inside the box [`Options::bounds`].
    ///
    /// What cannot be proved is reported as undecided, not as an error.
    ///
    /// ```
    /// let mut options = truecurve::Options::default();
    /// options.bounds = Some(vec![["-2".into(), "2".into()]; 3]);
    /// let shadow = truecurve::Engine::new().project(&["x = z^2 - 1", "y = z^3 - z"], &options)?;
    /// assert!(shadow.certified);
    /// assert_eq!(shadow.nodes[0].point, [0.0, 0.0]);
    /// # Ok::<(), truecurve::Error>(())
    /// ```
    pub fn project(&self, equations: &[&str], options: &Options) -> Result<Projection> {
        self.project_of(&Curve::texts(equations), options)
    }

    /// The outline of a `surface` in three variables, seen along the third, inside the box
    /// [`Options::bounds`]. It is the projection of P = ∂P/∂z = 0, with its cusps certified.
    ///
    /// ```
    /// # use truecurve::{draw::*, exact::parse, graph::*, *};
    /// # let (engine, options) = (Engine::new(), Options::new());
    /// let options = options.with_bounds([["-2", "2"]; 3]);
    /// assert_eq!(engine.silhouette("z^3 + xz + y", &options)?.cusps.len(), 1);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn silhouette(&self, surface: &str, options: &Options) -> Result<Projection> {
        self.silhouette_of(&[surface.into()], options)
    }
}
