//! `include` under the real rust-analyzer, which does not tell a macro what file it stands in.
//!
//! `GLL_RUST_ANALYZER` is the server's path. It needs the standard library's source: rustup's `rust-src`, or
//! `RUST_SRC_PATH`.

mod server;

use std::fs;
use std::path::{Path, PathBuf};

use server::Server;

const INCLUDE: &str = r#"_gll::grammar! { include "calc.gll"; }"#;
const PROBE: &str = r#"pub fn probe() { let _value = Sum::parse("1").unwrap(); }"#;
const WRAPPER: &str = "macro_rules! wrap { ($path:literal) => { _gll::grammar! { include $path; } }; }";
const BUILT: &str = r#"std::env::var("OUT_DIR").unwrap() + "/built.gll""#;

/// Files that have the very same text, each with the type that the `calc.gll` beside it gives.
const ALIKE: [(&str, &str); 7] = [
    ("src/lib.rs", "u8"),
    ("src/parser/mod.rs", "u16"),
    ("src/other/syntax.rs", "u32"),
    ("tests/flat.rs", "u64"),
    ("tests/two-words/main.rs", "i8"),
    ("examples/demo.rs", "i16"),
    ("src/bin/tool/main.rs", "i32"),
];

#[test]
#[ignore = "needs rust-analyzer, at GLL_RUST_ANALYZER"]
fn each_include_finds_its_file() {
    let program = std::env::var_os("GLL_RUST_ANALYZER").expect("GLL_RUST_ANALYZER is the server's path");
    let package = Package::new();
    let mut cases = Vec::from(ALIKE.map(|(file, result)| (file, result, format!("{INCLUDE}\n{PROBE}\n"))));
    cases[0].2 += "mod built; mod inline; mod other { mod syntax; } mod parser; mod typed; mod wrapped;";
    cases.extend([
        ("src/inline/mod.rs", "i64", format!("mod syntax {{ {INCLUDE} }}\nuse syntax::Sum;\n{PROBE}")),
        ("src/wrapped/mod.rs", "f32", format!("{WRAPPER}\nwrap!(\"calc.gll\");\n{PROBE}")),
    ]);
    for (file, result, text) in &cases {
        package.write(file, text);
        package.write(Path::new(file).with_file_name("calc.gll"), &grammar(result));
    }
    package.write("src/typed/mod.rs", "");
    package.write("src/typed/new.gll", &grammar("char"));
    let built = format!("_gll::grammar! {{ include env!(\"OUT_DIR\") \"built.gll\"; }}\n{PROBE}");
    package.write("src/built.rs", &built);
    package.write("build.rs", &format!("fn main() {{ std::fs::write({BUILT}, {:?}).unwrap(); }}", grammar("f64")));
    cases.push(("src/built.rs", "f64", built));

    let mut server = Server::start(Path::new(&program), &package.0);
    cases.push(("src/typed/mod.rs", "char", format!("_gll::grammar! {{ include \"new.gll\"; }}\n{PROBE}")));
    cases.iter().for_each(|(file, _, text)| server.open(file, text));
    for (file, result, text) in &cases {
        assert_eq!(server.errors(file), [""; 0], "{file}");
        let shown = server.hover(file, text, "_value");
        assert!(shown.contains(&format!("_value: {result}\n")), "{file}: {shown}");
    }

    // The editor does not watch a grammar's file. The manual's cure is an edit inside the macro's braces.
    package.write("src/parser/calc.gll", &grammar("bool"));
    let edited = format!("{}\n{PROBE}", INCLUDE.replace("include", " include"));
    server.change("src/parser/mod.rs", &edited);
    assert!(server.hover("src/parser/mod.rs", &edited, "_value").contains("_value: bool\n"));

    server.change("src/typed/mod.rs", &INCLUDE.replace("calc", "missing"));
    assert!(server.errors("src/typed/mod.rs").iter().any(|error| error.starts_with("cannot read")));
}

fn grammar(result: &str) -> String {
    format!(r#"Sum -> {result} = digits:r"[0-9]+" =>? {{ digits.parse() }};"#)
}

/// A package that depends on this one. Its `target` is kept from run to run.
struct Package(PathBuf);

impl Package {
    fn new() -> Self {
        let package = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join("editor"));
        let gll = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
        let dependency = format!("_gll = {{ package = 'gll-grammar', path = '{gll}' }}");
        let head = "[package]\nname = 'user'\nedition = '2024'\n[workspace]";
        package.write("Cargo.toml", &format!("{head}\n[dependencies]\n{dependency}\n"));
        package.write("Cargo.lock", include_str!("../../Cargo.lock"));
        package
    }

    fn write(&self, file: impl AsRef<Path>, text: &str) {
        let path = self.0.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
}
