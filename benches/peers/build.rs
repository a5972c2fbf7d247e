//! Refuses a FLINT that would be an unfair peer.

use std::{env, fs};

fn main() {
    let include: String = env::var("DEP_FLINT_INCLUDE_DIR").expect("flint3-sys names its headers");
    let path: String = format!("{include}/flint/flint-config.h");
    println!("cargo::rerun-if-changed={path}");
    let config: String = fs::read_to_string(&path).expect("FLINT's configuration is readable");
    if !config.lines().any(|line: &str| line.starts_with("#define FLINT_HAVE_FFT_SMALL")) {
        println!(
            "cargo::error=FLINT was built without FLINT_HAVE_FFT_SMALL. Run `cargo clean`, then build with \
             CFLAGS=\"-O3 -march=x86-64-v3 -madx\"."
        );
    }
}
