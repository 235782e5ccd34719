use serde_json::{Value, json};

use super::{Client, LETS, text};
use crate::{Folder, ones};

const METHODS: [&str; 10] = [
    "codeAction",
    "completion",
    "definition",
    "documentSymbol",
    "foldingRange",
    "hover",
    "references",
    "rename",
    "selectionRange",
    "semanticTokens/full",
];

#[test]
fn a_malformed_message_gets_an_error() {
    let mut client = Client::start(Folder::new(), "");
    let framed = |body: &[u8]| [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
    let deep = "[".repeat(100_000);
    for (body, code) in [(&b"{"[..], -32700), (b"\xff", -32700), (deep.as_bytes(), -32700), (b"[]", -32600)] {
        client.send(&framed(body));
        assert_eq!(client.wait_for(|message| message.get("error").is_some())["error"]["code"], code);
    }
    client.send(&framed(br#"{"id": 1.5, "method": "shutdown"}"#));
    assert_eq!(client.wait_for(|message| message["id"] == 1.5)["error"]["code"], -32600);
    client.send(b"noise\r\n\r\nContent-Length: 99999999999999999999\r\n\r\nContent-Length: x\r\n\r\n{}");
    assert_eq!(client.request("nothing", Value::Null)["error"]["code"], -32601);
    assert_eq!(client.request("textDocument/hover", json!({ "position": 3 }))["error"]["code"], -32602);
    client.change("never opened.gll", [0, 0, 0, 0], "x");
    assert!(text(&client.wait_for(|it| it["method"] == "window/logMessage")["params"]["message"]).contains("not open"));
    client.finish();
}

#[test]
fn every_start_of_a_grammar_or_a_text_is_answered() {
    let mut client = Client::start(Folder::new().with("lets.gll", LETS), "--grammar lets.gll");
    for (name, whole) in [("half.gll", LETS), ("half.lets", "\u{feff}let a = [\"😀\", /* é */ 1];\r\n")] {
        client.open(name, "");
        for typed in whole.chars().collect::<Vec<_>>().chunks(if name == "half.gll" { 7 } else { 1 }) {
            client.change(name, [99, 0, u32::MAX, u32::MAX], &String::from_iter(typed));
            for (method, at) in METHODS.into_iter().flat_map(|method| [(method, [0, 11]), (method, [u32::MAX; 2])]) {
                let answer = client.ask(method, name, at);
                assert!(!answer.is_string() || method == "rename", "{method}: {answer}");
            }
        }
    }
    client.finish();
}

#[test]
fn a_missing_grammar_is_told_of_and_awaited() {
    let mut client = Client::start(Folder::new(), "--grammar later.gll");
    client.open("a.lets", "let");
    let warning = client.wait_for(|message| message["method"] == "window/showMessage");
    assert!(text(&warning["params"]["message"]).contains("cannot read the grammar"), "{warning}");
    std::fs::write(client.folder.path("later.gll"), LETS).unwrap();
    assert_eq!(client.diagnostics("a.lets").len(), 1);
    client.finish();
}

#[test]
fn a_deep_text_has_a_shallow_selection() {
    let mut client = Client::start(Folder::new().with("lets.gll", LETS), "--grammar lets.gll");
    client.open("a.lets", &format!("let a = {}{};", "[".repeat(50_000), "]".repeat(50_000)));
    assert_eq!(client.ask("selectionRange", "a.lets", [0, 50_007]).to_string().matches("range").count(), 64);
    client.finish();
}

#[test]
#[ignore = "takes a gigabyte"]
fn full_size_texts_are_parsed_or_refused() {
    let mut client = Client::start(Folder::new(), "--grammar sum.gll");
    client.open("cubic.txt", &ones(5000));
    assert!(client.diagnostics("cubic.txt")[0].contains("the limit of"));
    client.open("huge.gll", &" ".repeat(100 << 20));
    assert!(client.diagnostics("huge.gll")[0].contains("longer than"));
    client.finish();

    let mut client = Client::start(Folder::new().with("lets.gll", LETS), "--grammar lets.gll");
    client.open("huge.lets", &"let name = [\"text\", 12];\n".repeat(400_000));
    client.change("huge.lets", [200_000, 3, 200_000, 3], " a");
    while client.diagnostics("huge.lets").len() != 1 {}
    client.finish();
}
