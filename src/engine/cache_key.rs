//! The keys of the cache. Every part has a tag and a length, so no two inputs share a key.

use std::fmt::Write;

use num_rational::BigRational;

use super::options::Options;
use crate::input::Curve;

impl Options {
    /// Equal exactly when the curves, and the options that bear on their meaning, are equal.
    pub(super) fn cache_key(&self, curves: &[Curve]) -> String {
        let mut key = String::new();
        curves.iter().for_each(|curve| add_curve(&mut key, curve));
        let mut add = |tag: char, text: &str| add_text(&mut key, tag, text);
        if let Some(variables) = &self.variables {
            add('V', "");
            variables.iter().for_each(|name| add('v', name));
        }
        for (name, value) in &self.parameters {
            add('p', name);
            add('=', &value.to_string());
        }
        self.definitions.iter().for_each(|text| add('f', text));
        add('c', &(self.conventions as u8).to_string());
        if let Some(domain) = &self.domain {
            add('D', "");
            domain.as_flattened().iter().for_each(|end| add('d', end));
        }
        if let Some(bounds) = &self.bounds {
            add('B', "");
            bounds.as_flattened().iter().for_each(|end| add('b', end));
        }
        self.periodic.iter().for_each(|name| add('a', name));
        add('e', &self.effort().to_bits().to_string());
        if let Some(is_included) = self.isolated_points {
            add(if is_included { 'I' } else { 'i' }, "");
        }
        key
    }
}

fn add_curve(key: &mut String, curve: &Curve) {
    match curve {
        Curve::Text(text) => add_text(key, 't', text),
        Curve::Terms(terms) => {
            add_numbers(key, 'T', terms.iter().map(|term| &term.0));
            for (_, i, j) in terms {
                let _infallible = write!(key, "{i},{j};");
            }
        }
        Curve::Coordinates(coordinates) => {
            add_text(key, 'C', "");
            for coordinate in coordinates {
                add_numbers(key, 'n', coordinate.numerator.iter());
                coordinate.denominator.iter().for_each(|list| add_numbers(key, '/', list.iter()));
            }
        }
        Curve::Bezier { points, weights } => {
            add_text(key, 'Z', "");
            points.iter().for_each(|point| add_numbers(key, 'z', point.iter()));
            weights.iter().for_each(|list| add_numbers(key, 'w', list.iter()));
        }
        Curve::Path(path) => {
            add_text(key, 'P', &path.data);
            path.transform.iter().for_each(|matrix| add_numbers(key, 'm', matrix.iter()));
            add_text(key, 'f', &(path.fill_rule as u8).to_string());
        }
    }
}

fn add_text(key: &mut String, tag: char, text: &str) {
    let _infallible = write!(key, "{tag}{}:{text}", text.len());
}

/// In hexadecimal, which takes linear time.
fn add_numbers<'a>(
    key: &mut String,
    tag: char,
    numbers: impl ExactSizeIterator<Item = &'a BigRational>,
) {
    let _infallible = write!(key, "{tag}{}:", numbers.len());
    for number in numbers {
        let _infallible = write!(key, "{:x}/{:x};", number.numer(), number.denom());
    }
}
