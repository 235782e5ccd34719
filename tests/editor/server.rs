//! As much of a client of the Language Server Protocol as the tests need.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

/// How long the server may be silent. It builds the macro before it answers.
const PATIENCE: Duration = Duration::from_secs(600);

/// The error with which the server asks for a request to be sent again.
const RETRY: [i64; 2] = [-32801, -32802];

pub struct Server {
    process: Child,
    messages: Receiver<Value>,
    package: PathBuf,
    sent: u64,
}

impl Server {
    /// Starts `program` on `package`, and waits until it has loaded that.
    pub fn start(program: &Path, package: &Path) -> Self {
        let mut command = Command::new(program);
        command.current_dir(package).env("CARGO_NET_OFFLINE", "true").env("CARGO_TARGET_DIR", package.join("target"));
        let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("the server starts");
        let (mut output, (sender, messages)) = (BufReader::new(process.stdout.take().unwrap()), channel());
        std::thread::spawn(move || std::iter::from_fn(|| read(&mut output)).try_for_each(|it| sender.send(it)));

        let mut server = Self { process, messages, package: package.to_owned(), sent: 0 };
        let capabilities = json!({ "experimental": { "serverStatusNotification": true } });
        let options = json!({ "checkOnSave": false, "cachePriming": { "enable": false } });
        let root = server.document("")["uri"].clone();
        server.request(
            "initialize",
            json!({ "rootUri": root, "capabilities": capabilities, "initializationOptions": options }),
        );
        server.notify("initialized", json!({}));
        server.wait_for(|it| it["method"] == "experimental/serverStatus" && it["params"]["quiescent"] == true);
        server
    }

    /// Has the server take `text` for `file`, as for a buffer that is not saved.
    pub fn open(&mut self, file: &str, text: &str) {
        let document = json!({ "uri": self.document(file)["uri"], "languageId": "rust", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// Replaces the text of an open file.
    pub fn change(&mut self, file: &str, text: &str) {
        let document = json!({ "uri": self.document(file)["uri"], "version": 2 });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
        );
    }

    /// What the editor shows over the first `word` in `text`, which is that of `file`.
    pub fn hover(&mut self, file: &str, text: &str, word: &str) -> String {
        let (line, character) = text.lines().enumerate().find_map(|(at, line)| Some((at, line.find(word)?))).unwrap();
        let place =
            json!({ "textDocument": self.document(file), "position": { "line": line, "character": character } });
        self.request("textDocument/hover", place)["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// The errors that the server finds by itself, without rustc.
    pub fn errors(&mut self, file: &str) -> Vec<String> {
        let report = self.request("textDocument/diagnostic", json!({ "textDocument": self.document(file) }));
        let errors = report["items"].as_array().unwrap().iter().filter(|item| item["severity"] == 1);
        errors.map(|item| item["message"].as_str().unwrap().to_owned()).collect()
    }

    fn document(&self, file: &str) -> Value {
        json!({ "uri": format!("file://{}", self.package.join(file).display()).replace(' ', "%20") })
    }

    fn request(&mut self, method: &str, parameters: Value) -> Value {
        loop {
            self.sent += 1;
            let id = self.sent;
            self.send(json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": parameters }));
            let response = self.wait_for(|it| it["id"] == id && it["method"].is_null());
            match response["error"]["code"].as_i64() {
                None => return response["result"].clone(),
                Some(code) => assert!(RETRY.contains(&code), "{response}"),
            }
        }
    }

    fn notify(&mut self, method: &str, parameters: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": parameters }));
    }

    fn send(&mut self, message: Value) {
        let message = message.to_string();
        write!(self.process.stdin.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{message}", message.len()).unwrap();
    }

    fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        std::iter::from_fn(|| self.messages.recv_timeout(PATIENCE).ok()).find(is_wanted).expect("the server answers")
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn read(output: &mut BufReader<impl Read>) -> Option<Value> {
    let headers: Vec<_> = output.lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let mut body = vec![0; headers.iter().find_map(|it| it.strip_prefix("Content-Length: ")?.parse().ok())?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
