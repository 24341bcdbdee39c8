//! Generates the C header into the build directory. A test compares it with `include/ripe.h`.
//! Also tells `src/number` whether the build is optimised.

use std::error::Error;
use std::path::PathBuf;

/// The files whose public items make the header, in its order.
const SOURCES: [&str; 9] = [
    "src/ffi/options.rs",
    "src/ffi/queries.rs",
    "src/ffi/element_calls.rs",
    "src/ffi/culprit.rs",
    "src/ffi/mesh_calls.rs",
    "src/ffi/matrices.rs",
    "src/ffi/prepared_calls.rs",
    "src/ffi/galerkin_calls.rs",
    "src/ffi/curved_calls.rs",
];

macro_rules! errors {
    ($($number:literal $name:ident $message:literal,)*) => {
        const STATUSES: &[(i32, &str, &str)] = &[$(($number, stringify!($name), $message)),*];
    };
}
include!("src/statuses.rs");

fn version_and_statuses() -> Result<String, Box<dyn Error>> {
    let mut version = 0;
    for part in ["MAJOR", "MINOR", "PATCH"] {
        version =
            100 * version + std::env::var(format!("CARGO_PKG_VERSION_{part}"))?.parse::<i32>()?;
    }
    let mut text = format!(
        "\n/* This header's version: see ripe_version. */\n#define RIPE_VERSION {version}\n\n"
    );
    text += "/* success */\n#define RIPE_OK 0";
    for (number, name, message) in STATUSES {
        let words = name
            .chars()
            .flat_map(|c| c.is_uppercase().then_some('_').into_iter().chain(c.to_uppercase()));
        text +=
            &format!("\n/* {message} */\n#define RIPE_ERROR{} {number}", String::from_iter(words));
    }
    Ok(text)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut config = cbindgen::Config::from_file("cbindgen.toml")?;
    config.after_includes = Some(version_and_statuses()?);
    let builder = SOURCES.iter().fold(cbindgen::Builder::new(), cbindgen::Builder::with_src);
    let header = PathBuf::from(std::env::var("OUT_DIR")?).join("ripe.h");
    builder.with_config(config).generate()?.write_to_file(header);
    println!("cargo::rustc-check-cfg=cfg(optimised)");
    if std::env::var("OPT_LEVEL")? != "0" {
        println!("cargo::rustc-cfg=optimised");
    }
    for input in SOURCES.iter().chain(&["cbindgen.toml", "src/statuses.rs"]) {
        println!("cargo::rerun-if-changed={input}");
    }
    Ok(())
}
