//! Combinatorial answers, as plain data.

use num_rational::BigRational;
use serde::{Serialize, Serializer};

use super::UnionFind;
use crate::exact::{self, Enclosure};

/// A graph homeomorphic to a curve, with a vertex at every special point.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Topology {
    /// The dimension of the space that the curve lies in.
    pub dimension: usize,
    /// Special points, points that split arcs, and unbounded ends.
    pub vertices: Vec<Vertex>,
    /// Smooth arcs. Loops and parallel edges may occur.
    pub edges: Vec<Edge>,
    /// Connected components, isolated points included.
    pub components: usize,
    /// Plane curves: connected components of the complement.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub faces: Option<usize>,
    /// Implicit curves: the x of each vertical line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vertical_lines: Option<Vec<f64>>,
    /// Implicit curves: the x of each vertical line that a real branch follows to infinity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vertical_asymptotes: Option<Vec<f64>>,
    /// Parametric curves: whether almost every point is reached by one parameter only.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proper: Option<bool>,
    /// Parametric curves: a proper parametrization of the same curve.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proper_parametrization: Option<String>,
    /// Parametric curves: the real poles.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub poles: Option<Vec<f64>>,
    /// Rational parametric curves: for each edge, the intervals of the parameter that trace it. A
    /// proper curve has one, along which the parameter increases.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edge_parameters: Option<Vec<Vec<TracingInterval>>>,
}

/// An interval of the parameter, which traces an edge or a part of one without turning back.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct TracingInterval {
    /// In the direction of the edge. Angles are chosen so that they do not wrap round.
    pub ends: [Parameter; 2],
    /// Whether the parameter increases from the first to the second. It may pass through infinity.
    pub increasing: bool,
    /// With `digits`: one range around each end; `None` for infinity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub boxes: Option<[Option<Enclosure>; 2]>,
}

impl Topology {
    /// Counts the components and, in the plane, the faces. Edges must index `vertices`.
    pub(crate) fn new(dimension: usize, vertices: Vec<Vertex>, edges: Vec<Edge>) -> Self {
        let mut sets = connect(vertices.len() + 1, &edges);
        let components = sets.count() - 1;
        // On the sphere every unbounded end joins one more vertex. By Euler's formula there is
        // then one face, and another for each edge that closes a cycle.
        let pole = vertices.len();
        let mut cycles = edges.len() + components - vertices.len();
        for (index, vertex) in vertices.iter().enumerate() {
            cycles += usize::from(vertex.kind == VertexKind::Infinity && !sets.union(index, pole));
        }
        Self {
            dimension,
            vertices,
            edges,
            components,
            faces: (dimension == 2).then_some(cycles + 1),
            vertical_lines: None,
            vertical_asymptotes: None,
            proper: None,
            proper_parametrization: None,
            poles: None,
            edge_parameters: None,
        }
    }

    /// For each vertex, the number of its component, in `0..self.components`.
    pub fn component_labels(&self) -> Vec<usize> {
        connect(self.vertices.len(), &self.edges).labels()
    }

    /// For each vertex, the number of half-branches that meet there.
    pub fn degrees(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.vertices.len()];
        for edge in &self.edges {
            degrees[edge.from] += 1;
            degrees[edge.to] += 1;
        }
        degrees
    }

    /// Whether some box holds the whole curve.
    pub fn is_bounded(&self) -> bool {
        self.vertices.iter().all(|vertex| vertex.kind != VertexKind::Infinity)
    }
}

/// The connected components of a graph with `count` vertices.
pub(super) fn connect(count: usize, edges: &[Edge]) -> UnionFind {
    let mut sets = UnionFind::new(count);
    for edge in edges {
        sets.union(edge.from, edge.to);
    }
    sets
}

/// A smooth arc between two vertices, given by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Edge {
    /// Where the arc starts.
    pub from: usize,
    /// Where the arc ends.
    pub to: usize,
}

/// Why a point is a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum VertexKind {
    /// The curve is not smooth here. Isolated points are singular.
    Singular,
    /// A coordinate is stationary here.
    Extreme,
    /// A point that only splits an arc.
    Regular,
    /// A traced curve stops here.
    End,
    /// The end of one half-branch that leaves every box.
    Infinity,
}

/// A vertex of a [`Topology`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Vertex {
    /// Why this is a vertex.
    pub kind: VertexKind,
    /// The coordinates, within one unit in the last place. `None` at infinity.
    pub point: Option<Vec<f64>>,
    /// A box that holds the point. `None` at infinity.
    #[serde(rename = "box")]
    pub enclosure: Option<Enclosure>,
    /// Interval methods: true if the point could not be refined, because a value in the equations
    /// overflows or is not smooth there. `point` is then only known to be in the box.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
    /// Extreme points: the non-constant coordinates that are stationary here.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axes: Option<Vec<usize>>,
    /// Parametric curves: the real parameters that reach this point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parameters: Option<Vec<Parameter>>,
    /// Rational parametric curves: one range around each of `parameters`; `None` for infinity.
    #[serde(rename = "parameterBoxes", skip_serializing_if = "Option::is_none")]
    pub parameter_boxes: Option<Vec<Option<Enclosure>>>,
    /// Polynomial curves: the multiplicity of y as a root of f(x, ·), where f is square-free and
    /// has no vertical line as a factor.
    #[serde(rename = "fiberMultiplicity", skip_serializing_if = "Option::is_none")]
    pub fiber_multiplicity: Option<usize>,
    /// Singular points: the multiplicity, to which complex branches count. `None` if it was not
    /// decided, which takes a text with roots or conditions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multiplicity: Option<usize>,
    /// Set on a singular point that is not proved to be one: two arcs meet there, perhaps smoothly.
    #[serde(rename = "mayBeSmooth", skip_serializing_if = "std::ops::Not::not")]
    pub may_be_smooth: bool,
    /// When classified: "node", "cusp", "tacnode", "isolated point", "D4", "E6" and so on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// When classified, on implicit curves: the Milnor number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub milnor: Option<usize>,
    /// When classified, on plane parametric curves: the delta invariant.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delta: Option<usize>,
    /// When classified, on plane parametric curves: the character.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub character: Option<Character>,
}

impl Vertex {
    /// A vertex at a point, with no optional field set.
    pub(crate) fn finite(kind: VertexKind, point: Vec<f64>, enclosure: Enclosure) -> Self {
        Self { kind, point: Some(point), enclosure: Some(enclosure), ..Self::at_infinity() }
    }

    /// The end of one unbounded half-branch.
    pub(crate) fn at_infinity() -> Self {
        Self {
            kind: VertexKind::Infinity,
            point: None,
            enclosure: None,
            approximate: false,
            axes: None,
            parameters: None,
            parameter_boxes: None,
            fiber_multiplicity: None,
            multiplicity: None,
            may_be_smooth: false,
            name: None,
            milnor: None,
            delta: None,
            character: None,
        }
    }
}

/// A point of the parameter line, closed up at infinity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Parameter {
    /// A real value.
    Finite(f64),
    /// The limit in either direction. In JSON it is `"infinity"`.
    Infinity,
}

impl Serialize for Parameter {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Finite(value) => serializer.serialize_f64(value),
            Self::Infinity => serializer.serialize_str("infinity"),
        }
    }
}

/// Whether a singular point of a plane parametric curve is ordinary and, if not, of which type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub enum Character {
    /// Smooth branches with distinct tangents.
    #[serde(rename = "ordinary")]
    Ordinary,
    /// Non-ordinary of type I.
    I,
    /// Non-ordinary of type II.
    II,
    /// Non-ordinary of type III.
    III,
}

/// A straight-line graph with rational vertices, ambient isotopic to a curve.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Embedding {
    /// The coordinates of each vertex.
    #[serde(serialize_with = "exact::serialize_rows")]
    #[cfg_attr(test, schemars(with = "Vec<Vec<String>>"))]
    pub points: Vec<Vec<BigRational>>,
    /// Segments, as pairs of indices into `points`.
    pub edges: Vec<[usize; 2]>,
    /// The points that stand for unbounded ends, on the border of a box that holds all the rest.
    pub ends: Vec<usize>,
}

/// The cell of the plane that holds a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "on", content = "index", rename_all = "lowercase")]
pub enum Location {
    /// Off the curve. Points of one face get one number.
    Face(usize),
    /// Inside this edge of the [`Topology`].
    Edge(usize),
    /// At this vertex of the [`Topology`].
    Vertex(usize),
}

#[cfg(test)]
mod tests {
    use super::*;

    fn counts(finite: usize, ends: usize, edges: &[[usize; 2]]) -> (usize, Option<usize>) {
        let point = Vertex::finite(VertexKind::Regular, vec![], Enclosure(vec![]));
        let vertices = [vec![point; finite], vec![Vertex::at_infinity(); ends]].concat();
        let edges = edges.iter().map(|&[from, to]| Edge { from, to }).collect();
        let topology = Topology::new(2, vertices, edges);
        (topology.components, topology.faces)
    }

    #[test]
    fn components_and_faces_are_counted() {
        assert_eq!(counts(0, 0, &[]), (0, Some(1)));
        assert_eq!(counts(2, 0, &[[0, 0]]), (2, Some(2)), "an oval and a point");
        assert_eq!(counts(0, 4, &[[0, 1], [2, 3]]), (2, Some(3)), "a hyperbola");
        assert_eq!(counts(1, 2, &[[0, 0], [0, 1], [0, 2]]), (1, Some(3)), "a nodal cubic");
        assert_eq!(counts(1, 1, &[[0, 1]]), (1, Some(1)), "a ray");
    }

    #[test]
    fn json_has_the_published_shape() {
        let json = serde_json::to_string(&(Location::Edge(3), Vertex::at_infinity())).unwrap();
        assert_eq!(
            json,
            r#"[{"on":"edge","index":3},{"kind":"infinity","point":null,"box":null}]"#
        );
    }
}
