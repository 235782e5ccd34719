//! The JDK's own source, from the folder that `GLL_JDK_SOURCE` names.

use std::path::{Path, PathBuf};

use gll_java::source_files;

use crate::{javac, program};

fn java_base() -> PathBuf {
    let source = std::env::var_os("GLL_JDK_SOURCE").expect("GLL_JDK_SOURCE names the unzipped src.zip of JDK 17");
    Path::new(&source).join("java.base")
}

#[test]
#[ignore = "needs GLL_JDK_SOURCE"]
fn every_file_of_java_base_has_one_tree() {
    let files = source_files(&java_base()).unwrap().len();
    assert!(files > 3000, "java.base has only {files} files");
    let run = program::run([java_base()]);
    assert_eq!(run.stdout, format!("{files} files, 0 rejected, 0 ambiguous\n"), "{}", run.stderr);
}

#[test]
#[ignore = "needs GLL_JDK_SOURCE and JDK 17"]
fn spans_in_java_base_agree_with_javac() {
    let spans = javac::assert_same_spans(&source_files(&java_base()).unwrap());
    println!("{spans} spans agree");
    assert!(spans > 100_000);
}
