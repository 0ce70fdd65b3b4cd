//! The mesh as Wavefront OBJ and as ASCII STL.

use std::fmt::Write;

use super::result::{FaceKind, Hull3};
use super::vector::{cross, direction, minus};

impl Hull3 {
    /// The mesh as a Wavefront OBJ file, with a group for each face: `patch_0`, `polygon_8`, ….
    pub fn to_obj(&self) -> String {
        let mut text = String::from("o hull\n");
        self.mesh.points.iter().for_each(|&point| add_line(&mut text, "v", point));
        let mut group = None;
        for ([a, b, c], &face) in self.mesh.triangles.iter().zip(&self.mesh.faces) {
            if group.replace(face) != Some(face) {
                let name =
                    if self.faces[face].kind == FaceKind::Patch { "patch" } else { "polygon" };
                let _infallible = writeln!(text, "g {name}_{face}");
            }
            let _infallible = writeln!(text, "f {} {} {}", a + 1, b + 1, c + 1);
        }
        text
    }

    /// The mesh as an ASCII STL file.
    pub fn to_stl(&self) -> String {
        let mut text = String::from("solid hull\n");
        for triangle in &self.mesh.triangles {
            let corners = triangle.map(|point| self.mesh.points[point]);
            let [first, second] = [1, 2].map(|i| direction(minus::<f64>(&corners[i], &corners[0])));
            add_line(&mut text, "facet normal", direction(cross::<f64>(&first, &second)));
            text.push_str("  outer loop\n");
            corners.into_iter().for_each(|corner| add_line(&mut text, "    vertex", corner));
            text.push_str("  endloop\nendfacet\n");
        }
        text + "endsolid hull\n"
    }
}

fn add_line(text: &mut String, keyword: &str, vector: [f64; 3]) {
    let [x, y, z] = vector.map(|c| c + 0.0);
    let _infallible = writeln!(text, "{keyword} {x:?} {y:?} {z:?}");
}
