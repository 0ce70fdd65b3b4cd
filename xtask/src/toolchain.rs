//! Finds a compiler that can target WebAssembly.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::{output_of, run};

pub const TARGET: &str = "wasm32-unknown-unknown";

/// Debian's packages that hold the compiler, or that it loads and a plain system may lack.
const COMPILER_PACKAGES: [&str; 5] = ["libstd-rust-web", "libllvm", "libz3", "libedit", "libxml2"];

pub enum Toolchain {
    /// The compiler on the path, with the target's standard library.
    Installed,
    /// Debian's compiler and library sources, unpacked in this folder. It serves hosts that
    /// reach package registries but not rustup's server.
    Debian(PathBuf),
}

impl Toolchain {
    /// The installed compiler if it has the target or can get it, and otherwise Debian's.
    pub fn find(cache: &Path, force_debian: bool) -> Result<Self> {
        let root = cache.join("debian-rust");
        if !force_debian && (has_target() || !root.exists() && add_target()) {
            return Ok(Self::Installed);
        }
        if !root.exists() {
            eprintln!("Fetching Debian's Rust compiler, to build the {TARGET} library with it.");
            unpack_debian(&root).with_context(|| {
                format!("no compiler for WebAssembly: run `rustup target add {TARGET}`")
            })?;
        }
        Ok(Self::Debian(root))
    }

    /// Two compilers in one folder would keep rebuilding each other's work.
    pub fn target_dir(&self) -> &'static str {
        match self {
            Self::Installed => "target",
            Self::Debian(_) => "target/debian",
        }
    }

    /// The folder that holds the compiler and its library sources.
    pub fn root(&self) -> Result<PathBuf> {
        match self {
            Self::Installed => rustc_path(&["--print=sysroot"]),
            Self::Debian(root) => Ok(root.clone()),
        }
    }

    /// False for Debian's compiler, which is older than the options that are asked about.
    pub fn has_llvm_option(&self, name: &str) -> Result<bool> {
        let mut help = Command::new("rustc");
        help.arg("-Cllvm-args=--help-list-hidden");
        Ok(matches!(self, Self::Installed) && output_of(&mut help)?.contains(&format!("--{name}=")))
    }

    /// Makes a cargo command use this compiler.
    pub fn configure(&self, cargo: &mut Command) -> Result<()> {
        let Self::Debian(root) = self else { return Ok(()) };
        let multiarch = format!("usr/lib/{}-linux-gnu", env::consts::ARCH);
        let linker = rustc_path(&["--print=target-libdir"])?.with_file_name("bin/rust-lld");
        cargo
            .arg("-Zbuild-std=std,panic_abort")
            .env("RUSTC", root.join("usr/bin/rustc"))
            .env("RUSTC_BOOTSTRAP", "1")
            .env("LD_LIBRARY_PATH", env::join_paths([root.join(multiarch), root.join("usr/lib")])?)
            .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
        Ok(())
    }
}

fn rustc_path(arguments: &[&str]) -> Result<PathBuf> {
    output_of(Command::new("rustc").args(arguments)).map(PathBuf::from)
}

fn has_target() -> bool {
    rustc_path(&["--print=target-libdir", "--target", TARGET]).is_ok_and(|folder| folder.exists())
}

fn add_target() -> bool {
    run(Command::new("rustup").args(["target", "add", TARGET])).is_ok() && has_target()
}

/// Unpacks beside `root` and then renames, so that an interrupted run leaves no half toolchain.
fn unpack_debian(root: &Path) -> Result<()> {
    let staging = root.with_extension(std::process::id().to_string());
    let tree = staging.join("tree");
    fs::create_dir_all(&tree)?;
    if run(Command::new("apt-get").args(["update", "-qq"])).is_err() {
        eprintln!("Going on with the package lists as they are.");
    }
    run(Command::new("apt-get").arg("download").args(debian_packages()?).current_dir(&staging))?;
    for entry in fs::read_dir(&staging)? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "deb") {
            run(Command::new("dpkg").arg("-x").arg(path).arg(&tree))?;
        }
    }
    fs::rename(tree, root)?;
    Ok(fs::remove_dir_all(staging)?)
}

/// The names carry versions, so they are read from the compiler's dependencies.
fn debian_packages() -> Result<Vec<String>> {
    let mut packages = vec!["rust-web-src".to_owned(), "rustc-web".to_owned()];
    let mut next = 1;
    while let Some(package) = packages.get(next) {
        let listing =
            output_of(Command::new("apt-cache").args(["depends", package]).env("LC_ALL", "C"))?;
        for name in listing.lines().filter_map(|line| line.trim().strip_prefix("Depends: ")) {
            let is_needed = COMPILER_PACKAGES.iter().any(|prefix| name.starts_with(prefix));
            if is_needed && !packages.iter().any(|known| known == name) {
                packages.push(name.to_owned());
            }
        }
        next += 1;
    }
    Ok(packages)
}
