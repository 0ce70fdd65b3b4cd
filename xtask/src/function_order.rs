//! Puts similar functions side by side, since gzip finds repeats only within 32 kB.

use std::collections::{BTreeMap, VecDeque};
use std::convert::Infallible;

use anyhow::Result;
use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{CodeSectionReader, FunctionSectionReader, Parser, Payload, TypeRef};

/// Functions are compared by their substrings of this many bytes.
const GRAM_BYTES: usize = 6;
/// How far back a function is compared.
const WINDOW_BYTES: usize = 26_000;
/// A substring that more functions have is in every window anyway.
const MAX_OWNERS: usize = 200;
/// Indices below this take one byte, and wasm-opt has given them to the most called functions.
const SHORT_INDICES: usize = 128;

/// The same module with its functions in another order. It must have no names or debug sections.
pub fn reorder(wasm: &[u8]) -> Result<Vec<u8>> {
    let (mut imports, mut bodies) = (0, Vec::new());
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(section) => {
                for import in section.into_imports() {
                    imports += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::CodeSectionEntry(body) => bodies.push(&wasm[body.range()]),
            _ => {}
        }
    }
    let order = by_similarity(&bodies, SHORT_INDICES.saturating_sub(imports));
    let mut indices: Vec<u32> = (0..(imports + order.len()) as u32).collect();
    for (new, old) in order.iter().enumerate() {
        indices[imports + old] = (imports + new) as u32;
    }
    let mut module = Module::new();
    Permutation { order, indices }.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

/// After the first `kept`, each next body is the one that shares most of itself with the window.
fn by_similarity(bodies: &[&[u8]], kept: usize) -> Vec<usize> {
    let mut owners = BTreeMap::<&[u8], Vec<usize>>::new();
    for (index, body) in bodies.iter().enumerate() {
        for gram in body.windows(GRAM_BYTES) {
            let own = owners.entry(gram).or_default();
            own.extend((own.last() != Some(&index)).then_some(index));
        }
    }
    let shared: Vec<_> =
        owners.values().filter(|own| (2..=MAX_OWNERS).contains(&own.len())).collect();
    let mut grams = vec![Vec::new(); bodies.len()];
    for (gram, own) in shared.iter().enumerate() {
        own.iter().for_each(|&body| grams[body].push(gram));
    }
    let (mut copies, mut scores) = (vec![0; shared.len()], vec![0.0; bodies.len()]);
    // A substring counts while the window has a copy of it, and for more if it is rare.
    let mut count = |body: usize, change: i32, scores: &mut [f64]| {
        for &gram in &grams[body] {
            if copies[gram] == 0 || copies[gram] + change == 0 {
                let weight = f64::from(change) / (shared[gram].len() as f64).sqrt();
                shared[gram].iter().for_each(|&owner| scores[owner] += weight);
            }
            copies[gram] += change;
        }
    };
    let mut waiting: Vec<_> = (0..bodies.len()).collect();
    let (mut order, mut window) = (Vec::new(), VecDeque::new());
    while !waiting.is_empty() {
        let share =
            |place: &usize| scores[waiting[*place]] / (bodies[waiting[*place]].len() + 50) as f64;
        let places = 0..if order.len() < kept { 1 } else { waiting.len() };
        let next = waiting.remove(places.max_by(|a, b| share(a).total_cmp(&share(b))).unwrap_or(0));
        order.push(next);
        window.push_back(next);
        count(next, 1, &mut scores);
        while window.iter().map(|&body| bodies[body].len()).sum::<usize>() > WINDOW_BYTES
            && let Some(oldest) = window.pop_front()
        {
            count(oldest, -1, &mut scores);
        }
    }
    order
}

struct Permutation {
    /// The old place of each function that is not imported.
    order: Vec<usize>,
    /// The new index of each function.
    indices: Vec<u32>,
}

impl Reencode for Permutation {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32, Error> {
        Ok(self.indices[old as usize])
    }

    fn parse_function_section(
        &mut self,
        functions: &mut FunctionSection,
        section: FunctionSectionReader<'_>,
    ) -> Result<(), Error> {
        let types = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        self.order.iter().for_each(|&old| _ = functions.function(types[old]));
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        code: &mut CodeSection,
        section: CodeSectionReader<'_>,
    ) -> Result<(), Error> {
        let bodies = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        let order = self.order.clone();
        order.into_iter().try_for_each(|old| self.parse_function_body(code, bodies[old].clone()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn twins_become_neighbours_and_the_first_keep_their_places() {
        let bodies =
            ["zzzzzzzz", "the first twin", "0123456789", "0123456789ab", "the first twin too"];
        assert_eq!(by_similarity(&bodies.map(str::as_bytes), 2), [0, 1, 4, 3, 2]);
    }
}
