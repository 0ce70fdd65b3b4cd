//! Compiles the hot functions for speed and the rest for size.
//!
//! Stable Rust has one optimisation level for a crate, but LLVM takes a list of functions to mark
//! `minsize`. The list needs mangled names, so this program stands between cargo and rustc, and
//! first runs the same command without optimisation to read the names off its output.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result};

use crate::run;

const RULES: &str = "xtask/hot-paths.txt";
const WRAPPING: &str = "XTASK_WRAPS_RUSTC";
const LIST_FLAG: &str = "-Cllvm-args=-forceattrs-csv-path=";

/// Appends the arguments for rustc to a `cargo rustc` command, and has it call this program.
pub fn configure(cargo: &mut Command) -> Result<()> {
    // A change of the rules changes the command, so that cargo compiles again.
    let mut hasher = DefaultHasher::new();
    fs::read_to_string(RULES)?.hash(&mut hasher);
    let list = format!("{LIST_FLAG}target/minsize-{:x}.csv", hasher.finish());
    cargo.args(["--", "-Csymbol-mangling-version=v0", &list]);
    cargo.env("RUSTC_WORKSPACE_WRAPPER", env::current_exe()?).env(WRAPPING, "1");
    Ok(())
}

/// Whether cargo has called this program in place of rustc.
pub fn is_wrapping() -> bool {
    env::var_os(WRAPPING).is_some()
}

/// Runs the command of rustc that this program was given, after writing the list it asks for.
pub fn wrap_rustc() -> Result<()> {
    let words: Vec<String> = env::args().skip(1).collect();
    let (rustc, arguments) = words.split_first().context("expected rustc's command")?;
    if let Some(list) = arguments.iter().find_map(|argument| argument.strip_prefix(LIST_FLAG)) {
        let rules = fs::read_to_string(RULES)?;
        let rules: Vec<_> = rules.lines().filter_map(Rule::read).collect();
        // If the crate does not compile, the real run says why.
        let code = unoptimised_code(rustc, arguments, &format!("{list}.ll")).unwrap_or_default();
        let cold = code
            .lines()
            .filter_map(defined_symbol)
            .filter(|symbol| is_cold(&format!("{:#}", rustc_demangle::demangle(symbol)), &rules));
        let marks = cold.map(|symbol| format!("{symbol},minsize\n{symbol},optsize\n"));
        fs::write(list, marks.collect::<String>())?;
    }
    run(Command::new(rustc).args(arguments))
}

fn unoptimised_code(rustc: &str, arguments: &[String], path: &str) -> Result<String> {
    let is_kept = |word: &&String| !word.starts_with("--emit") && !word.starts_with(LIST_FLAG);
    run(Command::new(rustc)
        .args(arguments.iter().filter(is_kept))
        .args([&format!("--emit=llvm-ir={path}"), "-Clto=off", "-Cno-prepopulate-passes"])
        .stderr(Stdio::null()))?;
    let code = fs::read_to_string(path)?;
    fs::remove_file(path)?;
    Ok(code)
}

fn defined_symbol(line: &str) -> Option<&str> {
    let (_, rest) = line.strip_prefix("define ")?.split_once('@')?;
    Some(rest.split_once('(')?.0.trim_matches('"'))
}

struct Rule<'a> {
    path: &'a str,
    is_cold: bool,
}

impl<'a> Rule<'a> {
    fn read(line: &'a str) -> Option<Self> {
        let (sign, path) = line.split_once(' ')?;
        matches!(sign, "+" | "-").then_some(Self { path: path.trim(), is_cold: sign == "-" })
    }

    fn covers(&self, path: &str) -> bool {
        path.strip_prefix(self.path).is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
    }
}

fn is_cold(name: &str, rules: &[Rule]) -> bool {
    let is_in_path = |symbol: char| symbol.is_alphanumeric() || symbol == '_' || symbol == ':';
    name.split(|symbol| !is_in_path(symbol)).any(|path| {
        let covering = rules.iter().filter(|rule| rule.covers(path));
        covering.max_by_key(|rule| rule.path.len()).is_some_and(|rule| rule.is_cold)
    })
}
