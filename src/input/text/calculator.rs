//! Where a graphing calculator reads an equation otherwise than algebra does.

use super::names::{Conventions, Names};
use crate::error::Result;
use crate::parse::grammar::clause::RelationChain;
use crate::parse::{Expr, Node, Relation};

/// A longer formula is not quoted in a note.
const LONGEST_QUOTE: usize = 60;

/// A reading as a graph.
struct GraphAxes {
    abscissa: usize,
    ordinate: usize,
}

impl Names<'_> {
    /// The axes of the graph that a calculator takes `chain` for. `arguments` are those of a label.
    fn graph_axes(
        &mut self,
        chain: &RelationChain,
        arguments: &[usize],
    ) -> Result<Option<GraphAxes>> {
        let value = &chain.sides[chain.sides.len() - 1];
        if arguments.len() > 1 || !(chain.is_bare() || chain.relations == [Relation::Equal]) {
            return Ok(None);
        }
        if let Some(given) = self.given_variables() {
            let [abscissa, ordinate] = given[..] else { return Ok(None) };
            let is_graph = chain.is_bare() && !value.mentions(ordinate);
            return Ok(is_graph.then_some(GraphAxes { abscissa, ordinate }));
        }
        let is_in_value =
            |name: &&str| self.find_unset(name).filter(|&index| value.mentions(index));
        if ["y", "Y"].iter().find_map(is_in_value).is_some() {
            return Ok(None);
        }
        let usual = ["x", "X", "t", "θ"].iter().find_map(is_in_value);
        let left = chain.sides[0].as_variable().filter(|_| !chain.is_bare());
        let is_axis = self.is_named(left, &["x", "X", "y", "Y"]);
        let letters = self.without_spare_e(self.unset_letters(left.as_slice()), 1);
        let abscissa = match (usual, &letters[..]) {
            (Some(usual), _) => usual,
            // `y = a` and `x = 1` are lines.
            _ if is_axis => return Ok(None),
            (_, &[only]) => only,
            (_, []) => self.intern("x")?,
            _ => return Ok(None),
        };
        let ordinate = match left {
            Some(left) if self.value(left).is_none() && !value.mentions(left) => left,
            None if chain.is_bare() => {
                self.intern(if self.is_named(Some(abscissa), &["X"]) { "Y" } else { "y" })?
            }
            _ => return Ok(None),
        };
        // Conditions may be in x and y, and then those are the axes.
        let is_stray = |axis: usize| axis != abscissa && axis != ordinate;
        let has_stray_axis =
            ["x", "y"].iter().filter_map(|axis| self.find_unset(axis)).any(is_stray);
        Ok((!has_stray_axis).then_some(GraphAxes { abscissa, ordinate }))
    }

    /// Makes `chain` the graph that a calculator takes it for, and `arguments` its axes.
    pub fn read_as_calculator(
        &mut self,
        chain: &mut RelationChain,
        arguments: &mut Vec<usize>,
    ) -> Result<()> {
        let Some(GraphAxes { abscissa, ordinate }) = self.graph_axes(chain, arguments)? else {
            return Ok(());
        };
        if chain.is_bare() {
            let left = Node::Variable(ordinate).at(chain.sides[0].position);
            self.note(&left);
            *chain = RelationChain::of(left, Relation::Equal, chain.sides.remove(0));
        }
        *arguments = vec![abscissa, ordinate];
        Ok(())
    }

    /// What to say of `chain`, if the two conventions read it differently.
    pub fn note_on(
        &mut self,
        chain: &RelationChain,
        arguments: &[usize],
    ) -> Result<Option<String>> {
        let Some(GraphAxes { abscissa, ordinate }) = self.graph_axes(chain, arguments)? else {
            return Ok(None);
        };
        let by_algebra = self.plane_variables(arguments).unwrap_or_default();
        if !chain.is_bare() && by_algebra == [abscissa, ordinate] {
            return Ok(None);
        }
        let value = self.quoted(&chain.sides[chain.sides.len() - 1]);
        let [x, y] = [abscissa, ordinate].map(|axis| &self.all()[axis]);
        Ok(Some(match (self.conventions(), chain.is_bare()) {
            (Conventions::Algebra, true) => {
                format!("This is read as {value} = 0. For its graph, write {y} = {value}.")
            }
            (Conventions::Calculator, true) => {
                format!(
                    "This is read as the graph {y} = {value}. For its zeros, write {value} = 0."
                )
            }
            (Conventions::Algebra, false) => {
                let fact = match by_algebra.first() {
                    Some(&first) if first == ordinate => format!("{y} is the horizontal axis"),
                    _ => format!("The axes are {}", self.listed(&by_algebra)),
                };
                format!("{fact}. For the graph of {y} against {x}, write f({x}) = {value}.")
            }
            (Conventions::Calculator, false) => {
                format!("{y} is the vertical axis, because it stands alone on the left.")
            }
        }))
    }

    fn quoted(&self, expr: &Expr) -> String {
        let mut count = 0;
        let mut is_past_limit = |_: &Expr| {
            count += 1;
            count > LONGEST_QUOTE
        };
        let names: Vec<&str> = self.all().iter().map(String::as_str).collect();
        let text = expr.find(&mut is_past_limit).is_none().then(|| expr.to_text(&names));
        text.filter(|text| text.len() <= LONGEST_QUOTE).unwrap_or("…".into())
    }
}
