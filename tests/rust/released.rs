//! Programs written for version 0.1.0 must compile, and mean what they meant.
//!
//! Each way of passing an argument here would stop compiling if its parameter became generic.

use std::borrow::Cow;
use std::rc::Rc;

use truecurve::budget::{Budget, Progress};
use truecurve::draw::{Axes, Drawing, Figure, HullDrawing, SpaceDrawing, View};
use truecurve::exact::{self, Enclosure};
use truecurve::graph::{Embedding, Location, Topology};
use truecurve::{
    BigRational, BoundaryKind, Containment, Engine, ErrorCode, Hull, Options, Projection, Reading,
    Result, RootOptions, Rur, SegmentType, Shape, Solution, SolveOptions, Support, Triangular,
};

const CIRCLE: &str = "x^2 + y^2 = 1";

#[test]
#[allow(clippy::type_complexity)]
fn every_call_keeps_its_signature() {
    type Numbers = [BigRational];
    let _: fn(&Engine, &str, &Options) -> Result<Reading> = Engine::parse;
    let _: fn(&Engine, &str, &Options) -> Result<Topology> = Engine::topology;
    let _: fn(&Engine, &str, &Options) -> Result<Embedding> = Engine::embedding;
    let _: fn(&Engine, &str, &Options) -> Result<Projection> = Engine::silhouette;
    let _: fn(&Engine, &str, &Numbers, &Options) -> Result<Location> = Engine::locate;
    let _: fn(&Engine, &str, &View, &Options) -> Result<Drawing> = Engine::draw;
    let _: fn(&Engine, &str, &View, &Options) -> Result<SpaceDrawing> = Engine::draw_in_space;
    let _: fn(&Engine, &str, &RootOptions, &Options) -> Result<Vec<Solution>> = Engine::roots;
    let _: fn(&Engine, &[&str], &Figure, &Options) -> Result<String> = Engine::svg;
    let _: fn(&Engine, &[&str], &Figure, &Options) -> Result<String> = Engine::tikz;
    let _: fn(&Engine, &[&str], &View, &Options) -> Result<Enclosure> = Engine::fit;
    let _: fn(&Engine, &[&str], &SolveOptions, &Options) -> Result<Vec<Solution>> = Engine::solve;
    let _: fn(&Engine, &[&str], &Options) -> Result<Rur> = Engine::rur;
    let _: fn(&Engine, &[&str], &Options) -> Result<Vec<Triangular>> = Engine::triangular;
    let _: fn(&Engine, &[&str], &Options) -> Result<Projection> = Engine::project;
    let _: fn(&Engine, &View) -> Result<Axes> = Engine::axes;
    let _: fn(&Engine, &Shape, &Options) -> Result<Hull> = Engine::convex_hull;
    let _: fn(&Engine, &Shape, &Numbers, &Options) -> Result<Containment> = Engine::locate_in_hull;
    let _: fn(&Engine, &Shape, &View, &Options) -> Result<HullDrawing> = Engine::draw_hull;
    let _: fn(&Engine, &Shape, &Numbers, &Options) -> Result<Support> = Engine::support;
    let _: fn(&Engine, &Shape, &Numbers, &BigRational, &Options) -> Result<bool> = Engine::supports;
    let _: fn(&Engine, &str, &str, Option<Progress>) -> Result<String> = Engine::call_json;
    let sign: fn(&Engine, &str, &Options) -> Result<i8> = Engine::sign;
    assert_eq!(sign(&Engine::default(), "1 - sqrt(2)", &Default::default()), Ok(-1));
}

#[test]
#[allow(clippy::needless_borrow)]
fn text_is_taken_by_coercion() {
    let (engine, options) = (Engine::new(), &Default::default());
    let (string, boxed) = (String::from(CIRCLE), Box::<str>::from(CIRCLE));
    let answers = [
        engine.topology(&string, options),
        engine.topology(&boxed, options),
        engine.topology(&CIRCLE, options),
        engine.topology(&Cow::from(CIRCLE), options),
        engine.topology(string.as_ref(), options),
    ];
    assert!(answers.into_iter().all(|answer| answer.unwrap().faces == Some(2)));
}

#[test]
fn lists_are_taken_by_coercion() {
    let (engine, line) = (Engine::new(), String::from("y = 0"));
    let count = |found: Result<Vec<Solution>>| found.map(|all| all.len()).map_err(|e| e.code());
    let (wanted, options) = (&Default::default(), &Default::default());
    let list: Vec<&str> = vec![CIRCLE, &line];
    assert_eq!(count(engine.solve(&list, wanted, options)), Ok(2));
    assert_eq!(count(engine.solve(&[CIRCLE, &line], wanted, options)), Ok(2));
    assert_eq!(count(engine.solve(&[], wanted, options)), Err(ErrorCode::Invalid));
    assert!(engine.svg(&[], &Default::default(), options).unwrap().starts_with("<svg"));
}

#[test]
fn options_are_set_by_their_fields() {
    let mut options = Options::default();
    options.parameters.push(("a".into(), exact::parse("1/2").unwrap()));
    options.domain = Some(vec![["-1".into(), "1".into()]]);
    (options.effort, options.budget) = (Some(2.0), Budget::within_ms(1e6));
    options.budget.progress = Some(Rc::new(|_, _| Ok(())));
    let up = ["0", "1"].map(|part| exact::parse(part).unwrap());
    assert_eq!(Engine::new().support(&"(t, a t^2)".into(), &up, &options).unwrap().value, 0.5);
}

#[test]
fn shapes_are_inferred_and_closed_enums_are_matched_whole() {
    let (engine, options, text) = (Engine::new(), Options::default(), String::from("(t, t)"));
    assert_eq!(Shape::from(text.as_ref()), Shape::Curves(vec![&text]));
    let Ok(Hull::Plane(hull)) = engine.convex_hull(&Shape::Path("M0 0h1v1"), &options) else {
        panic!("a path has a plane hull");
    };
    use SegmentType::{I, II, III, IV, V, VI};
    let joins_ends = |kind| match kind {
        BoundaryKind::Arc { increasing: _ } => false,
        BoundaryKind::Segment { r#type: I | II | III | IV | V } => false,
        BoundaryKind::Segment { r#type: VI } => true,
    };
    assert!(hull.boundary.iter().all(|piece| joins_ends(piece.kind)));
    let origin = [BigRational::default(), BigRational::default()];
    match engine.locate(CIRCLE, &origin, &options).unwrap() {
        Location::Face(_) => {}
        Location::Edge(_) | Location::Vertex(_) => panic!("the centre is not on the circle"),
    }
    match engine.locate_in_hull(&Shape::Path("M0 0h1v1"), &origin, &options).unwrap() {
        Containment::On => {}
        Containment::Inside | Containment::Outside => panic!("a corner is on the boundary"),
    }
}
