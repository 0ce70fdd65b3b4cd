//! Tests of the parser as a whole.

mod functions;
mod limits;
mod notation;
mod parametric;
mod refusals;
mod round_trip;

use super::{Reading, Scope, reading};
use crate::exact;

fn scope(variables: &[&str], parameters: &[(&str, &str)]) -> Scope {
    let value = |&(name, value): &(&str, &str)| (name.to_owned(), exact::parse(value).unwrap());
    Scope {
        variables: (!variables.is_empty()).then(|| variables.iter().map(|&n| n.into()).collect()),
        parameters: parameters.iter().map(value).collect(),
        ..Scope::default()
    }
}

fn read(text: &str) -> Reading {
    reading(text, &Scope::default()).unwrap_or_else(|error| panic!("{text:.200}: {error:?}"))
}

/// Each spelling, and the LaTeX that echoes it, must read as `clean` does.
fn assert_spellings(clean: &str, spellings: &[&str]) {
    let faults = faults_among(clean, spellings);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn faults_among(clean: &str, spellings: &[&str]) -> Vec<String> {
    let wanted = read(clean).text;
    let text_of = |text: &str| reading(text, &Scope::default()).map(|reading| reading.text);
    let mut faults = Vec::new();
    for &spelling in spellings.iter().chain([&&*wanted]) {
        let latex = reading(spelling, &Scope::default()).map(|reading| reading.latex);
        for text in [spelling].into_iter().chain(latex.as_deref().ok()) {
            if text_of(text).as_ref() != Ok(&wanted) {
                faults.push(format!("{text}  =>  {:?}, not {wanted}", text_of(text)));
            }
        }
    }
    faults
}
