//! The pages, in headless Chromium. `GLL_CHROMIUM` names the browser. If `GLL_SCREENSHOTS` names a
//! folder, each test leaves a picture there.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::diagram::FORMS;
use crate::{ANYTHING, Folder, MARKUP, Run, ones};

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --window-size=1280,800 --virtual-time-budget=10000 --dump-dom";

/// Opens the page that a run wrote, and gives what the JavaScript `steps` return.
fn browse(name: &str, run: Run, steps: &str) -> Value {
    let watch = "<head><script>const pageErrors = []; onerror = message => pageErrors.push(message);</script>";
    let script = format!("<script>{}report(async () => {{ {steps} }});</script></body>", include_str!("browser.js"));
    let folder = Folder::new().with("page.html", run.out.replacen("<head>", watch, 1).replacen("</body>", &script, 1));
    let option = |name: &str, path: &Path| OsString::from_iter([name.as_ref(), path.as_os_str()]);

    let mut browser = Command::new(std::env::var_os("GLL_CHROMIUM").expect("GLL_CHROMIUM is not set"));
    browser.args(FLAGS.split_whitespace()).arg(option("--user-data-dir=", &folder.path("profile")));
    // Chromium's sandbox does not start for root.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&folder.path("page.html").metadata().unwrap()) == 0 {
        browser.arg("--no-sandbox");
    }
    if let Some(pictures) = std::env::var_os("GLL_SCREENSHOTS") {
        browser.arg(option("--screenshot=", &Path::new(&pictures).join(format!("{name}.png"))));
    }
    let output = browser.arg(folder.path("page.html")).output().unwrap();

    let document = String::from_utf8_lossy(&output.stdout);
    let Some((_, report)) = document.split_once("data-report=\"") else {
        panic!("no report\n{}\n{}", run.err, String::from_utf8_lossy(&output.stderr));
    };
    let mut report: Value = serde_json::from_str(&report[..report.find('"').unwrap()].replace("&quot;", "\"")).unwrap();
    assert_eq!(report["pageErrors"], json!([]));
    report["value"].take()
}

fn page(grammar: &str, options: &str, input: impl AsRef<[u8]>) -> Run {
    Folder::new().with("g.gll", grammar).feed(&format!("parse g.gll --format html {options}"), input)
}

fn sum_page(options: &str, input: &str) -> Run {
    page(crate::SUM, options, input)
}

#[test]
#[ignore = "needs GLL_CHROMIUM"]
fn readings_stand_side_by_side_and_pointing_marks_the_text() {
    let steps = r#"
        const [first, second] = all(".reading").map(box);
        hover(all(".reading")[1].querySelector(".row"));
        return [texts("span#count"), first.top === second.top && first.right < second.left, marked("ambiguous"), marked("pointed")];
    "#;
    let seen = browse("ambiguous", sum_page("", "(1 + 22 + 333)\n+ 4"), steps);
    assert_eq!(seen, json!([["2 trees"], true, ["1 + 22 + 333"], ["1 + 22"]]));
}

#[test]
#[ignore = "needs GLL_CHROMIUM"]
fn rows_fold_and_the_tour_visits_each_ambiguity() {
    let steps = r##"
        const seen = [];
        for (const _ of [1, 2]) one("summary").click(), seen.push(one(".children").checkVisibility());
        for (const button of ["#next", "#next", "#previous"]) {
            await act(() => one(button).click());
            seen.push([one("#tour-place").textContent, ...marked("pointed")]);
        }
        return seen;
    "##;
    let [first, second] = [["ambiguity 1 of 2", "1+2+3"], ["ambiguity 2 of 2", "4+5+6"]];
    assert_eq!(browse("tour", sum_page("", "(1+2+3) + (4+5+6)"), steps), json!([false, true, first, second, first]));
}

#[test]
#[ignore = "needs GLL_CHROMIUM"]
fn offsets_hold_in_wide_characters_long_lines_and_bytes() {
    let steps = r#"return all(".token .row").map(row => (hover(row), marked("pointed")[0]));"#;
    let long = "🦀".repeat(1500);
    let run = page(r#"skip = r"\s+"; Words = r"\S+"*;"#, "", format!("é 日本\r\n\r\n{long} x\n"));
    assert_eq!(browse("wide", run, steps), json!(["é", "日本", long, "x"]));
    let run = page(r#"input [u8]; File = b"\xff\xe9" b"ok";"#, "", b"\xff\xe9ok");
    assert_eq!(browse("bytes", run, steps), json!(["ÿé", "ok"]));
}

#[test]
#[ignore = "needs GLL_CHROMIUM"]
fn markup_in_the_input_is_shown_and_not_run() {
    let seen =
        browse("markup", page(ANYTHING, "", MARKUP), r#"return [document.title, all("img").length, texts(".line")];"#);
    assert_eq!(seen, json!(["<stdin>", 0, [MARKUP.replace('\u{1b}', "␛").replace('\u{202e}', "\u{fffd}")]]));
}

#[test]
#[ignore = "needs GLL_CHROMIUM"]
fn a_cycle_is_marked_and_opens_without_end() {
    let steps = r#"
        const badges = texts(".badge");
        for (let turn = 0; turn < 100; turn++) await act(() => all("details:not([open]) > summary").at(-1).click());
        return [badges, all("details").length < 40];
    "#;
    let seen = browse("cyclic", page(r#"A = A | "a";"#, "", "a"), steps);
    assert_eq!(seen, json!([["infinitely many trees", "2 readings", "2 readings", "↺ cycle"], true]));
}

#[test]
#[ignore = "needs GLL_CHROMIUM"]
fn a_deep_forest_is_reached_from_its_text() {
    let steps = r#"
        const rows = all(".row").length;
        await clickText(all(".line").find(row => row.textContent.includes("7")), 0);
        return [rows < 500, texts(".title"), all("nav a").length, marked("pointed")];
    "#;
    let run = sum_page("", &format!("{}7{}", "(".repeat(20_000), ")".repeat(20_000)));
    assert_eq!(browse("deep", run, steps), json!([true, ["Sum.Num", "Number"], 7, ["7"]]));
}

#[test]
#[ignore = "needs GLL_CHROMIUM"]
fn a_large_forest_is_drawn_a_page_at_a_time() {
    let steps = r##"
        const items = () => all("#outline > details > .children > details").length;
        const before = items();
        one(".more").click();
        const after = items();
        await clickText(all(".line")[29_000], 2);
        return [before, after, marked("pointed"), box(all(".line")[29_000]).bottom < innerHeight];
    "##;
    let input: String = (0..30_000).map(|index| format!("item{index}\n")).collect();
    let run = page(r#"skip = r"\s+"; List = Item*; Item = r"\w+";"#, "", input);
    assert_eq!(browse("large", run, steps), json!([100, 200, ["item29000"], true]));

    let seen = browse("catalan", sum_page("", &ones(40)), r#"return [texts("span#count"), all(".row").length < 500];"#);
    assert_eq!(seen, json!([["680,425,371,729,975,800,390 trees"], true]));
}

#[test]
#[ignore = "needs GLL_CHROMIUM"]
fn repairs_are_shown() {
    let steps = r##"
        hover(one("#outline .fault").parentNode);
        const isCaretOnFirstLine = Math.abs(box(one("#caret")).top - box(one(".line")).top) < 5;
        return [texts(".fault"), texts("#errors b"), marked("dropped"), isCaretOnFirstLine];
    "##;
    let grammar = r#"skip = r"\s+"; File = Set*; Set = r"[a-z]" "=" r"[0-9]" ";";"#;
    let seen = browse("recovered", page(grammar, "--recover", "a = 1b = 2;\n\nc = 3;\nd = ? 4;\n"), steps);
    assert_eq!(seen, json!([["2 errors, 1 tree", "inserted"], ["1:6", "4:5"], ["?"], true]));
}

#[test]
#[ignore = "needs GLL_CHROMIUM"]
fn each_input_can_be_chosen() {
    let steps = r##"
        const seen = [texts("option")];
        for (const index of [1, 2]) {
            one("select").selectedIndex = index;
            await act(() => one("select").dispatchEvent(new Event("change")));
            seen.push([one(".line").dataset.number, marked("faulty"), all(".row").length]);
        }
        return seen;
    "##;
    let options = ["<stdin>:1 — 1 tree", "<stdin>:2 — rejected", "<stdin>:3 — rejected"];
    let seen = browse("several", sum_page("--lines", "1\n\n2+;\n"), steps);
    assert_eq!(seen, json!([options, ["2", [""], 0], ["3", [";"], 0]]));
    assert_eq!(browse("none", sum_page("--lines", ""), r#"return texts("h1");"#), json!(["There were no inputs."]));
}

#[test]
#[ignore = "needs GLL_CHROMIUM"]
fn diagrams_hold_their_text_and_their_links_lead_somewhere() {
    let folder = Folder::new().with("g.gll", FORMS);
    let picture = json!(folder.run("diagram g.gll --format svg").accepted());
    let steps = format!(
        r#"
        const spills = node => box(node.querySelector("text")).width > box(node.querySelector("rect")).width;
        const target = link => link.getAttribute("href") ?? link.getAttribute("xlink:href");
        const picture = new DOMParser().parseFromString({picture}, "image/svg+xml");
        return [
            all("svg").length,
            all(".terminal, .nonterminal").filter(spills).length,
            all("a").filter(link => !one(target(link))).length,
            picture.querySelectorAll("parsererror, script").length,
        ];
        "#
    );
    assert_eq!(browse("diagram", folder.run("diagram g.gll"), &steps), json!([5, 0, 0, 0]));
}
