use serde_json::Value;

use super::{Client, each, range, text};
use crate::Folder;

const MAIN: &str = "include \"the parts/words.gll\";\r\n/// A list.\r\nList = \"😀\" items:Many<Word> => Words;\r\n";
const WORDS: &str = "token Word = r\"[a-z]+\"; // Word\nMany<X> = X ++ \",\";\nList |= \"(\" List \")\" => Inner;\n";

fn client() -> Client {
    Client::start(Folder::new().with("main.gll", MAIN).with("the parts/words.gll", WORDS), "")
}

fn place(location: &Value) -> String {
    format!("{} {}", text(&location["uri"]).rsplit('/').next().unwrap(), range(&location["range"]))
}

#[test]
fn mistakes_and_warnings_follow_the_typing_across_includes() {
    let mut client = client();
    // It uses `List`, which only the file that includes it defines.
    client.open("the parts/words.gll", WORDS);
    assert_eq!(client.diagnostics("the parts/words.gll"), [""; 0]);
    assert_eq!(client.diagnostics("main.gll"), [""; 0]);
    client.change("the parts/words.gll", [0, 10, 0, 10], "s");
    assert_eq!(client.diagnostics("main.gll"), ["2:23-2:27 `Word` is not defined"]);
    client.change("the parts/words.gll", [0, 6, 0, 11], "Word = \"a\"; token Spare");
    assert_eq!(client.diagnostics("main.gll"), [""; 0]);
    let uri = client.uri("the parts/words.gll");
    let warned = client.wait_for(|it| it["params"]["uri"] == *uri && it["params"]["diagnostics"][0]["severity"] == 2);
    assert_eq!(range(&warned["params"]["diagnostics"][0]["range"]), "0:24-0:29");
    client.finish();
}

#[test]
fn names_lead_to_their_definitions_and_uses() {
    let mut client = client();
    client.open("main.gll", MAIN);
    assert_eq!(place(&client.ask("definition", "main.gll", [2, 24])), "words.gll 0:6-0:10");
    assert_eq!(place(&client.ask("definition", "main.gll", [0, 12])), "words.gll 0:0-0:0");
    assert_eq!(client.ask("definition", "main.gll", [2, 13]), Value::Null);
    let uses = each(&client.ask("references", "main.gll", [2, 0]), place);
    assert_eq!(uses, ["main.gll 2:0-2:4", "words.gll 2:0-2:4", "words.gll 2:12-2:16"]);
    let hover = client.ask("hover", "main.gll", [2, 4]);
    assert_eq!(hover["contents"]["value"], "    List = \"😀\" items:Many<Word> => Words;\n\nA list.");
    client.finish();
}

#[test]
fn a_rename_changes_every_use_or_none() {
    let mut client = client();
    client.open("main.gll", MAIN);
    let changes = &client.ask("rename", "main.gll", [2, 24])["changes"];
    let ranges = ["main.gll", "the parts/words.gll"].map(|it| each(&changes[client.uri(it)], |it| range(&it["range"])));
    assert_eq!(ranges, [["2:23-2:27"], ["0:6-0:10"]]);
    for (name, reason) in [("List", "taken"), ("X", "taken"), ("word", "no name"), ("A = B; C", "no name")] {
        assert!(text(&client.ask_with("rename", "main.gll", [2, 24], name)).contains(reason), "{name}");
    }
    client.change("main.gll", [3, 0, 3, 0], "More = Word (");
    assert!(text(&client.ask("rename", "main.gll", [2, 24])).contains("cannot be read"));
    client.finish();
}

#[test]
fn a_grammar_has_completion_an_outline_and_colours() {
    let mut client = client();
    client.open("main.gll", &format!("{MAIN}Half = W"));
    client.open("the parts/words.gll", WORDS);
    let labels = each(&client.ask("completion", "main.gll", [3, 8]), |item| text(&item["label"]).to_owned());
    assert_eq!(labels[..4], ["List", "Half", "Word", "Many"]);
    assert!(labels.contains(&"longest".into()));
    assert_eq!(client.ask("completion", "main.gll", [1, 8]), Value::Array(Vec::new()));
    let symbol = |it: &Value| format!("{} {} {}", it["name"], range(&it["range"]), it["children"][0]["name"]);
    let outline = each(&client.ask("documentSymbol", "main.gll", [0, 0]), symbol);
    assert_eq!(outline, [r#""List" 2:0-2:38 "Words""#, r#""Half" 3:0-3:8 null"#]);
    let main = "keyword7 string21 comment11 type4 string4 property5 macro4 variable4 member5 type4";
    assert_eq!(client.colours("main.gll"), main);
    let words =
        "keyword5 variable4 regexp9 comment7 macro4 parameter1 parameter1 string3 type4 string3 type4 string3 member5";
    assert_eq!(client.colours("the parts/words.gll"), words);
    client.finish();
}
