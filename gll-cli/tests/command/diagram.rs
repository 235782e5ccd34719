//! `gll diagram`.

use crate::Folder;

/// Every form of the notation.
pub const FORMS: &str = r##"
skip = r"\s+" | Comment;
token Name = r#"[a-z;"]+"# /* ; */ - ("if" | "\";"); // Not shown.
/// A `list` of <b>things</b>.
List = "[" Item ** "," "]" => Square | Item{2,4} Item{3} Item? => Counted;
Item = text(Name) &"," / "nil"i ~ !"<script>" | longest(Name+) - "\u{1b}" | ();
Expr = Item > right Expr "^" Expr => Power > left Expr "+" Expr => Add > none Expr "<" Expr => Less;
#[skip()]
Comment = "{" (Comment / r"[^{}]")* "}";
"##;

/// What the `<text>` elements say, in order.
fn texts(markup: &str) -> Vec<String> {
    let content = |element: &str| element[element.find('>').unwrap() + 1..element.find("</text>").unwrap()].to_owned();
    markup.split("<text").skip(1).map(|element| content(element).trim().replace("&quot;", "\"")).collect()
}

#[test]
fn every_form_is_drawn() {
    let picture = Folder::new().with("g.gll", FORMS).run("diagram g.gll --format svg").accepted();
    assert!(picture.starts_with("<svg") && picture.trim_end().ends_with("</svg>"));
    let texts = texts(&picture);
    for text in [
        "List",
        "\",\"",
        "⇒ Square",
        "2 to 4 times",
        "3 times",
        "before",
        "else",
        "\"nil\"i",
        "no gap",
        "not before",
        "\"&lt;script&gt;\"",
        "longest",
        "except",
        "level 1, tightest",
        "level 2, groups right",
        "level 3, groups left",
        "level 4, does not chain",
        "r\"[^{}]\"",
    ] {
        assert!(texts.iter().any(|it| it == text), "{text} is not among {texts:?}");
    }
}

#[test]
fn the_page_has_docs_tokens_and_skips() {
    let folder = Folder::new().with("g.gll", FORMS);
    let page = folder.run("diagram g.gll").accepted();
    assert_eq!(page, folder.run("diagram g.gll").accepted());
    for part in [
        "<p>A <code>list</code> of &lt;b&gt;things&lt;/b&gt;.</p>",
        r##"<pre>token Name = r#"[a-z;"]+"# /* ; */ - ("if" | "\";");</pre>"##,
        r##"Used by <a href="#Expr">Expr</a>, <a href="#List">List</a>"##,
        "It skips nothing between its tokens.",
        r#"<section id="skip">"#,
    ] {
        assert!(page.replace("&quot;", "\"").contains(part), "{part}");
    }
    assert!(!page.contains("<script"));
}

#[test]
fn a_definition_is_shown_whole() {
    let token = r#"token A = "a" /* x /* y */ don't; */ "b";"#;
    let page = Folder::new().with("g.gll", format!("{token} S = A;")).run("diagram g.gll").accepted();
    assert!(page.replace("&quot;", "\"").replace("&#x27;", "'").contains(&format!("<pre>{token}</pre>")), "{page}");
}

#[test]
fn the_forms_for_published_grammars_are_drawn() {
    let grammar = r#"
        competing tokens;
        fragment Digit = r"[0-9]";
        token Number = Digit+;
        ordered List = lazy(any*) (any - ("end"ai | Number)) Number{0};
        Expr = Number | Binary;
        Binary in Expr = none Expr ("<" tighter(Expr))+ > Expr "in" enclosed(List);
    "#;
    let page = Folder::new().with("g.gll", grammar).run("diagram g.gll").accepted();
    let texts = texts(&page);
    for text in ["ordered", "lazy", "any", "except", "\"end\"ai", "0 times", "operands are Expr", "tighter", "enclosed"]
    {
        assert!(texts.iter().any(|it| it == text), "{text} is not among {texts:?}");
    }
    assert!(page.contains("The tokens compete") && page.contains("<pre>fragment Digit = ") && !page.contains("#any"));
}

#[test]
fn chosen_rules_link_only_to_what_is_drawn() {
    let page = Folder::new().with("g.gll", FORMS).run("diagram g.gll --rule Expr,Comment").accepted();
    assert!(page.contains("id=\"Expr\"") && page.contains("id=\"Comment\""));
    assert!(texts(&page).contains(&"Item".into()) && !page.contains("#Item") && !page.contains("id=\"Item\""));
}

#[test]
fn a_raw_control_character_is_escaped() {
    let folder = Folder::new().with("g.gll", "/// \u{1b}\ntoken T = \"\u{1}\"; /// \u{1b}\nA = T \"\u{1b}\u{ffff}\";");
    for format in ["html", "svg"] {
        let out = folder.run(&format!("diagram g.gll --format {format}")).accepted();
        assert!(out.contains(r"\u{1b}\u{ffff}") && !out.contains(['\u{1}', '\u{1b}', '\u{ffff}']));
    }
}

#[test]
fn deep_nesting_is_drawn() {
    for (opening, closing) in [("(B ", ")?"), ("(B - ", ")*"), ("(B | ", ")+"), ("!(B ", ")"), ("(B ++ ", ")")] {
        let grammar = format!("A = {}B{}; B = \"b\";", opening.repeat(30), closing.repeat(30));
        let picture = Folder::new().with("g.gll", grammar).run("diagram g.gll --format svg --rule A").accepted();
        assert_eq!(texts(&picture).iter().filter(|text| *text == "B").count(), 31);
    }
}

#[test]
fn the_forms_of_layout_are_drawn() {
    let grammar = r#"S = indent block(T ++ newline) | n:"1" same(n) take(be(n)) T{hex(n)} after("<") !after("b");
        #[skip(" ", inherited)] T = "(" S ")";"#;
    let texts = texts(&Folder::new().with("g.gll", grammar).run("diagram g.gll --format svg").accepted());
    let lines = ["indent", "block", "newline", "skipping, at any depth"];
    let fields = ["n", "same(n)", "take(be(n))", "hex(n) times", "after(\"&lt;\")", "not after(\"b\")"];
    for text in lines.into_iter().chain(fields) {
        assert!(texts.iter().any(|drawn| drawn == text), "{text} is not among {texts:?}");
    }
}
