//! Pipes and colours.

use std::io::{BufRead, BufReader};

use crate::{Folder, Run, ones};

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    // Each of the first two has more trees than could ever be listed.
    let folder = Folder::new().with("many", ones(30)).with("lines", "1\n".repeat(100_000));
    for arguments in ["parse sum.gll many many --format trees", "parse sum.gll lines --lines"] {
        let mut child = folder.command(arguments).spawn().unwrap();
        let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        assert!(first.starts_with("==> "));
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let (folder, full) = (Folder::new(), std::fs::File::options().write(true).open("/dev/full").unwrap());
    Run::of(folder.command("parse sum.gll").stdout(full), b"1").fails(2, "cannot write the output");
}

#[test]
fn colour_is_off_in_a_pipe_and_under_no_color() {
    let folder = Folder::new();
    let is_coloured = |variables: &[&str]| {
        let run = Run::of(folder.command("parse sum.gll").envs(variables.iter().map(|name| (name, "1"))), b"+");
        run.err.contains('\u{1b}')
    };
    assert!(!is_coloured(&[]));
    assert!(is_coloured(&["CLICOLOR_FORCE"]));
    assert!(!is_coloured(&["CLICOLOR_FORCE", "NO_COLOR"]));
}
