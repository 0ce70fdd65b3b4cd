//! What `f(x) = …` and `r = …` mean. Curves and systems both ask here, so they read a text alike.

use super::names::Names;
use crate::error::Result;
use crate::parse::grammar::clause::{Definition, RelationChain};
use crate::parse::{Expr, Node, Relation};

impl Names<'_> {
    /// Whether `index` is one of `names`, and has no value.
    pub fn is_named(&self, index: Option<usize>, names: &[&str]) -> bool {
        index.is_some_and(|index| {
            self.value(index).is_none() && names.iter().any(|n| self.find(n) == Some(index))
        })
    }

    /// Whether `index` is a variable that the caller listed.
    pub fn is_given(&self, index: Option<usize>) -> bool {
        self.given_variables().zip(index).is_some_and(|(given, index)| given.contains(&index))
    }

    /// Whether the caller listed more variables than a plane has.
    pub fn is_in_space(&self) -> bool {
        self.given_variables().is_some_and(|given| given.len() > 2)
    }

    pub fn has_axes(&self) -> bool {
        ["x", "y", "X", "Y"].iter().any(|name| self.find_unset(name).is_some())
    }

    /// Whether `name` is the radius of polar coordinates, when a function is defined by that name.
    pub fn is_radius(&self, name: Option<usize>) -> bool {
        self.is_named(name, &["r", "ρ"]) && !self.has_axes()
    }

    /// If `chain` is `r = radius` in polar coordinates, the name r and the side that is the radius.
    pub fn polar_sides(&self, chain: &RelationChain) -> Option<(usize, usize)> {
        if chain.relations != [Relation::Equal] {
            return None;
        }
        [[0, 1], [1, 0]].into_iter().find_map(|[name, radius]| {
            let name = chain.sides[name].as_variable()?;
            self.is_polar(name, &chain.sides[radius]).then_some((name, radius))
        })
    }

    fn is_polar(&self, name: usize, radius: &Expr) -> bool {
        let unset = self.unset_letters(&[name]);
        let is_angle = |&letter: &usize| {
            let mut holds_it = |part: &Expr| matches!(&part.node, Node::Call(f, angle) if f.is_trigonometric() && angle.mentions(letter));
            self.is_named(Some(letter), &["θ", "φ"]) || radius.find(&mut holds_it).is_some()
        };
        self.is_radius(Some(name))
            && !radius.mentions(name)
            && self.given_variables().is_none_or(|given| given.len() == 1)
            && (unset.is_empty() || unset.iter().any(is_angle))
    }

    /// Whether `name(argument)` cannot be a function, and so is a product, as in `x(y) = x + 1`.
    pub fn is_product(&self, Definition { name, argument, value }: &Definition) -> bool {
        name.zip(*argument).is_some_and(|(name, argument)| {
            value.mentions(name) || name == argument || self.value(name).is_some()
        })
    }

    /// The equation of the graph of a function. If that names the axes, they replace `arguments`.
    pub fn graph(
        &mut self,
        function: Definition,
        arguments: &mut Vec<usize>,
    ) -> Result<RelationChain> {
        let is_product = self.is_product(&function);
        let Definition { name, argument, value } = function;
        let is_sideways = self.is_named(argument, &["y"]);
        let usual = self.intern(if is_sideways { "x" } else { "y" })?;
        let is_own_axis =
            self.is_given(name) && (self.is_in_space() || !self.is_given(Some(usual)));
        let ordinate = name.filter(|_| is_own_axis).unwrap_or(usual);
        let position = value.position;
        let variable = |index| Node::Variable(index).at(position);
        let chain = match (name, argument) {
            (Some(name), Some(argument)) if is_product || value.mentions(ordinate) => {
                RelationChain::of(variable(name).times(variable(argument)), Relation::Equal, value)
            }
            _ if value.mentions(ordinate) => RelationChain::bare(value),
            _ => {
                let lone = if let [only] = self.unset()[..] { Some(only) } else { None };
                if let Some(abscissa) = argument.or(lone).filter(|_| !is_sideways) {
                    *arguments = vec![abscissa, ordinate];
                }
                RelationChain::of(variable(ordinate), Relation::Equal, value)
            }
        };
        self.note(&chain.sides[0]);
        Ok(chain)
    }
}
