//! Other people's test data, which is not in this repository. Run these with `-- --ignored`.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::{env, fs};

use gll::ErrorKind;
use gll_proof::interpreted;

mod json {
    gll::grammar! { include "../../../../examples/grammars/json.gll"; }
}

fn folder(variable: &str) -> PathBuf {
    env::var_os(variable).unwrap_or_else(|| panic!("set {variable} to the folder of the data")).into()
}

#[test]
#[ignore = "needs GLL_JSON_SUITE, the folder of JSONTestSuite's y_, n_ and i_ files"]
fn json_test_suite() {
    let mut backends = interpreted(include_str!("../../../../examples/grammars/json.gll"), "Value").unwrap();
    backends.push(("generated code", Box::new(json::Value::parser())));
    let mut files = BTreeMap::new();
    for file in fs::read_dir(folder("GLL_JSON_SUITE")).unwrap().map(Result::unwrap) {
        let name = file.file_name().into_string().unwrap();
        let Some((kind @ ("y" | "n" | "i"), _)) = name.split_once('_') else { continue };
        *files.entry(kind.to_owned()).or_insert(0) += 1;
        let Ok(text) = String::from_utf8(fs::read(file.path()).unwrap()) else {
            assert_ne!(kind, "y", "{name} is not UTF-8");
            continue;
        };
        let typed = json::Value::parse_in(&text, &gll::Arena::new()).map(drop);
        match &typed {
            Ok(()) => assert_ne!(kind, "n", "{name} was accepted"),
            Err(error) => assert!(kind != "y" && error.kind() == ErrorKind::Syntax, "{name}: {error}"),
        }
        for (backend, parser) in &mut backends {
            assert_eq!(parser.forest(&text).map(drop), typed, "{name}, {backend}");
        }
    }
    assert_eq!((files["y"], files["n"]), (95, 188));
}

#[test]
#[ignore = "needs GLL_COMMANDTALK, the folder of commandtalk.gll and sentences.txt"]
fn commandtalk_gives_the_published_counts() {
    let read = |name| String::from_utf8_lossy(&fs::read(folder("GLL_COMMANDTALK").join(name)).unwrap()).into_owned();
    let listing = read("sentences.txt");
    let sentences: Vec<_> =
        listing.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(':')).collect();
    assert_eq!(sentences.len(), 162);
    for (backend, mut parser) in interpreted(&read("commandtalk.gll"), "Start").unwrap() {
        for (published, sentence) in &sentences {
            let count = match parser.forest(sentence) {
                Err(error) if error.kind() == ErrorKind::Syntax => "0".to_owned(),
                forest => forest.unwrap().count().to_string(),
            };
            assert_eq!(count, published.trim(), "{backend}:{sentence}");
        }
    }
}
