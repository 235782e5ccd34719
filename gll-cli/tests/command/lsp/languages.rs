use serde_json::Value;

use super::{Client, LETS, each, range, text};
use crate::Folder;

fn client() -> Client {
    Client::start(Folder::new().with("lets.gll", LETS), "--grammar lets.gll")
}

#[test]
fn each_error_has_its_repair_as_a_quick_fix() {
    let mut client = client();
    client.open("a.lets", "let a = [\"😀\" b];\r\nlet c = 1;\r\nd = 2;\r\nlet e = 3;\r\nlet = 4;");
    let errors = client.diagnostics("a.lets");
    assert_eq!(
        errors.iter().map(|it| it.split(' ').next().unwrap()).collect::<Vec<_>>(),
        ["0:14-0:15", "2:0-2:1", "4:4-4:5"]
    );
    let uri = client.uri("a.lets");
    let edit = |it: &Value| format!("{} {}", range(&it["range"]), it["newText"]);
    let fixes = [[0, 14], [2, 0], [4, 4], [3, 4]].map(|at| {
        each(&client.ask("codeAction", "a.lets", at), |it| each(&it["edit"]["changes"][&uri], edit)).concat()
    });
    assert_eq!(fixes, [&[r#"0:13-0:13 ",""#][..], &[r#"2:0-2:0 "let ""#], &[r#"4:3-4:3 " <Name>""#], &[]]);
    client.change("a.lets", [0, 13, 4, 8], "];");
    assert_eq!(client.diagnostics("a.lets"), [""; 0]);
    client.finish();
}

#[test]
fn a_quick_fix_keeps_the_words_that_it_inserts_apart() {
    let grammar = r#"skip = " "; Block = "do" (Block | "(" ")") "end";"#;
    let mut client = Client::start(Folder::new().with("do.gll", grammar), "--grammar do.gll");
    client.open("a.do", "do do ()");
    let uri = client.uri("a.do");
    let texts = |fix: &Value| each(&fix["edit"]["changes"][&uri], |edit| text(&edit["newText"]).to_owned()).concat();
    assert_eq!(each(&client.ask("codeAction", "a.do", [0, 8]), texts), ["end end"]);
    client.finish();
}

#[test]
fn an_error_at_the_end_is_shown_and_mended_on_the_last_line() {
    let mut client = client();
    client.open("a.lets", "let a = 1\n\n");
    assert!(client.diagnostics("a.lets")[0].starts_with("0:9-0:9 "));
    assert_eq!(each(&client.ask("codeAction", "a.lets", [0, 2]), |fix| text(&fix["kind"]).to_owned()), ["quickfix"]);
    client.finish();
}

#[test]
fn a_text_has_keywords_folds_selections_and_colours() {
    let mut client = client();
    client.open("a.lets", "/* a\n b */ let a = [\n  1, \"😀\"\n];\nlet m");
    let item = |it: &Value| format!("{} {}", it["label"], range(&it["textEdit"]["range"]));
    assert_eq!(each(&client.ask("completion", "a.lets", [4, 5]), item), [r#""mut" 4:4-4:5"#]);
    assert_eq!(each(&client.ask("completion", "a.lets", [4, 0]), item), [r#""let" 4:0-4:0"#]);
    let folds =
        each(&client.ask("foldingRange", "a.lets", [0, 0]), |it| format!("{}-{}", it["startLine"], it["endLine"]));
    assert_eq!(folds, ["0-1", "1-3"]);
    let selections = client.ask("selectionRange", "a.lets", [2, 6]);
    let ranges = std::iter::successors(selections.get(0), |it| it.get("parent")).map(|it| range(&it["range"]));
    assert_eq!(ranges.collect::<Vec<_>>(), ["2:5-2:9", "1:14-3:1", "1:6-3:2", "0:0-4:5"]);
    assert_eq!(
        client.colours("a.lets"),
        "comment4 comment5 keyword3 variable1 operator1 number1 string4 keyword3 variable1"
    );
    client.finish();
}

#[test]
fn the_language_follows_its_grammar() {
    let mut client = client();
    client.open("a.lets", "var a = 1;");
    assert_eq!(client.diagnostics("a.lets").len(), 1);
    std::fs::write(client.folder.path("new.tmp"), LETS.replace("\"let\"", "(\"let\" | \"var\")")).unwrap();
    std::fs::rename(client.folder.path("new.tmp"), client.folder.path("lets.gll")).unwrap();
    assert_eq!(client.diagnostics("a.lets"), [""; 0]);

    client.open("lets.gll", "Program = (");
    let warning = client.wait_for(|message| message["method"] == "window/showMessage");
    assert!(text(&warning["params"]["message"]).ends_with("its last sound version stays in use"), "{warning}");
    assert!(client.colours("a.lets").starts_with("keyword3"));
    client.change("lets.gll", [0, 10, 0, 11], "\"x\";");
    assert_eq!(client.diagnostics("a.lets").len(), 1);
    client.finish();
}
