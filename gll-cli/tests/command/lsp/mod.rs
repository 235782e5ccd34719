//! `gll lsp`, through a client of our own and through Neovim.

mod grammars;
mod languages;
mod neovim;
mod robustness;

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use lsp_server::Message;
use serde_json::{Value, json};

use crate::Folder;

const LETS: &str = r##"skip = r"\s+" | r"(?s)/\*.*?\*/";
#[word] token Name = r"[a-z]+";
token String = r#""[^"]*""#;
Program = Let*;
Let = "let" "mut"? Name "=" Value ";";
Value = Name | String | r"[0-9]+" => Number | "[" Value ** "," "]" => List;
"##;

struct Client {
    folder: Folder,
    child: Child,
    input: ChildStdin,
    output: Receiver<Value>,
    /// What has come while something else was awaited.
    unread: Vec<Value>,
}

impl Client {
    fn start(folder: Folder, arguments: &str) -> Self {
        let mut child = folder.command(&format!("lsp {arguments}")).spawn().unwrap();
        let (input, mut stdout) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
        let (sender, output) = mpsc::channel();
        thread::spawn(move || while read(&mut stdout).is_some_and(|message| sender.send(message).is_ok()) {});
        let mut client = Self { folder, child, input, output, unread: Vec::new() };
        client.request("initialize", json!({ "capabilities": {} }));
        client
    }

    fn uri(&self, name: &str) -> String {
        format!("file://{}", self.folder.path("").canonicalize().unwrap().join(name).display()).replace(' ', "%20")
    }

    fn notify(&mut self, method: &str, params: Value) {
        Message::Notification(lsp_server::Notification::new(method.into(), params)).write(&mut self.input).unwrap();
    }

    fn send(&mut self, bytes: &[u8]) {
        self.input.write_all(bytes).unwrap();
    }

    /// The whole response.
    fn request(&mut self, method: &str, params: Value) -> Value {
        Message::Request(lsp_server::Request::new(1.into(), method.into(), params)).write(&mut self.input).unwrap();
        self.wait_for(|message| message["id"] == 1)
    }

    fn wait_for(&mut self, is_it: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&is_it) {
                return self.unread.remove(index);
            }
            self.unread.push(self.output.recv_timeout(Duration::from_secs(120)).expect("the server answers"));
        }
    }

    fn open(&mut self, name: &str, text: &str) {
        let document = json!({ "uri": self.uri(name), "languageId": "", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    fn change(&mut self, name: &str, range: [u32; 4], text: &str) {
        let range = json!({ "start": position([range[0], range[1]]), "end": position([range[2], range[3]]) });
        let document = json!({ "uri": self.uri(name), "version": 1 });
        let changes = json!([{ "range": range, "text": text }]);
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }));
    }

    /// The result or the error of a request at a place, with all else that any request needs.
    fn ask(&mut self, method: &str, name: &str, at: [u32; 2]) -> Value {
        self.ask_with(method, name, at, "New")
    }

    fn ask_with(&mut self, method: &str, name: &str, at: [u32; 2], new_name: &str) -> Value {
        let at = position(at);
        let params = json!({
            "textDocument": { "uri": self.uri(name) },
            "position": at, "positions": [at], "range": { "start": at, "end": at }, "newName": new_name,
            "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 },
        });
        let response = self.request(&format!("textDocument/{method}"), params);
        response.get("result").unwrap_or(&response["error"]["message"]).clone()
    }

    /// The next diagnostics of a file, each as its range and the first line of its message.
    fn diagnostics(&mut self, name: &str) -> Vec<String> {
        let uri = self.uri(name);
        let message = self.wait_for(|message| message["params"]["uri"] == *uri);
        let line = |it: &Value| format!("{} {}", range(&it["range"]), text(&it["message"]).lines().next().unwrap());
        each(&message["params"]["diagnostics"], line)
    }

    /// Each as its type and its length.
    fn colours(&mut self, name: &str) -> String {
        const TYPES: &str =
            "comment member keyword macro number operator property regexp string type parameter variable";
        let data = each(&self.ask("semanticTokens/full", name, [0, 0])["data"], |it| it.as_u64().unwrap() as usize);
        let shown = data.chunks(5).map(|it| format!("{}{}", TYPES.split(' ').nth(it[3]).unwrap(), it[2]));
        shown.collect::<Vec<_>>().join(" ")
    }

    fn finish(mut self) {
        assert_eq!(self.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
        self.notify("exit", Value::Null);
        assert_eq!(self.child.wait().unwrap().code(), Some(0));
    }
}

/// `Message::read` refuses a response whose id is null.
fn read(output: &mut impl BufRead) -> Option<Value> {
    let mut lines = output.lines().map_while(Result::ok);
    let (header, _) = (lines.next()?, lines.next()?);
    let mut body = vec![0; header.strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).unwrap())
}

fn position([line, character]: [u32; 2]) -> Value {
    json!({ "line": line, "character": character })
}

fn range(range: &Value) -> String {
    let [start, end] = ["start", "end"].map(|end| format!("{}:{}", range[end]["line"], range[end]["character"]));
    format!("{start}-{end}")
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn each<T>(list: &Value, read: impl Fn(&Value) -> T) -> Vec<T> {
    list.as_array().unwrap_or_else(|| panic!("{list} is no list")).iter().map(read).collect()
}
