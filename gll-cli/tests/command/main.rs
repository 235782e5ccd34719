//! Runs the `gll` program as a user would.

mod ambiguity;
mod browser;
mod check;
mod commandtalk;
mod diagram;
mod encodings;
mod formats;
mod generate;
mod import;
mod inputs;
mod java;
mod lsp;
mod messages;
mod release;
mod rust_files;
mod streams;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// An ambiguous grammar, which every [`Folder`] holds as `sum.gll`.
const SUM: &str = r#"skip = r"\s+";
token Number = r"[0-9]+";
Sum = Sum "+" Sum => Add | "(" Sum ")" => Group | Number => Num;
Pair = Number "," Number;
"#;

/// A grammar of any text, and a text that would do harm if it were taken for anything else.
const ANYTHING: &str = r#"Text = r"(?s).+";"#;
const MARKUP: &str = "</script><script>document.title='ran'</script><!--<img src=x>&amp;\"\\ ]]> \u{1b}[2J\u{202e}";

/// A temporary folder to run the program in.
struct Folder(TempDir);

/// What a run came to.
#[derive(Debug, PartialEq, Eq)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap()).with("sum.gll", SUM)
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// `arguments` are split at spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gll"));
        command.current_dir(&self.0).args(arguments.split_whitespace());
        command.env_remove("COLUMNS").env_remove("NO_COLOR").env_remove("CLICOLOR").env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str) -> Run {
        self.feed(arguments, "")
    }

    fn feed(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        Run::of(&mut self.command(arguments), input.as_ref())
    }
}

impl Run {
    fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        // A run that fails early never reads its input.
        let _ = child.stdin.take().unwrap().write_all(input);
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code().expect("the program was killed"), out, err }
    }

    /// The output of a run that had nothing to complain of.
    #[track_caller]
    fn accepted(self) -> String {
        assert_eq!((self.status, &*self.err), (0, ""));
        self.out
    }

    /// Checks the status and a part of the messages, and gives the output.
    #[track_caller]
    fn fails(self, status: i32, message: &str) -> String {
        assert!(self.status == status && self.err.contains(message), "status {}\n{}", self.status, self.err);
        self.out
    }
}

fn records(out: &str) -> Vec<Value> {
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// A sum of `terms` ones, whose trees are counted by a Catalan number.
fn ones(terms: usize) -> String {
    vec!["1"; terms].join("+")
}
