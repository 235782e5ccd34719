use insta::{assert_binary_snapshot, assert_snapshot};

use crate::support::{Files, Loaded, import, notation, refusals, reports};

const PARCEL: Files =
    &[("parcel.abnf", include_str!("sources/parcel.abnf")), ("places.abnf", include_str!("sources/places.abnf"))];
const DOCUMENT: Files = &[("ticket.txt", include_str!("sources/ticket.txt"))];

#[test]
fn pages_of_an_rfc() {
    let imported = import(PARCEL, None);
    assert_binary_snapshot!("parcel.gll", notation(&imported).into());
    assert_snapshot!("parcel_reports", reports(&imported));
}

#[test]
fn a_whole_document() {
    let imported = import(DOCUMENT, None);
    assert_snapshot!(reports(&imported) + notation(&imported));
}

#[test]
fn a_range_holds_the_characters_beside_the_surrogates() {
    let grammar = Loaded::new(&[("a.abnf", "a = %x23-10FFFF")]);
    assert_eq!(["\u{d7ff}", "\u{e000}", "!"].map(|it| grammar.accepts("A", it)), [true, true, false]);
}

#[test]
fn prose_that_cites_a_document_means_a_rule_of_that_one() {
    let main = ("a.abnf", "Host = uri-host port\nuri-host = <host, see [URI]>\nport = <port, see RFC 2, Section 1>");
    assert_eq!(reports(&import(&[main], None)).matches("so it matches nothing").count(), 2);
    let grammar = Loaded::new(&[main, ("rfc1.abnf", "host = \"h\"\nport = \"1\""), ("rfc2.abnf", "port = \"2\"")]);
    assert_eq!(["h2", "h1"].map(|it| grammar.accepts("Host", it)), [true, false]);
}

#[test]
fn line_ends_change_nothing() {
    for end in ["\r\n", "\r"] {
        let text = format!("\u{feff}{}", PARCEL[0].1.replace('\n', end));
        assert_eq!(import(&[("parcel.abnf", &text), PARCEL[1]], None).notation, import(PARCEL, None).notation);
    }
}

#[test]
fn repetitions_give_text_back_and_strings_fold_only_ascii() {
    let grammar = Loaded::new(&[("a.abnf", "a = *ALPHA \"k\" %s\"S\" / %x6B 2*3%x30-31 1*DIGIT")]);
    assert_eq!(
        ["abKS", "kS", "ks", "\u{212a}S", "K011"].map(|it| grammar.accepts("A", it)),
        [true, true, false, false, false]
    );
    assert_eq!(grammar.grouped("A", "k0110").unwrap(), "(k 0 1 1 0)");
}

#[test]
fn each_file_keeps_its_own_rules() {
    let main = "a = x char CHAR b c\nx = \"1\"\nc = <x, see [RFC3]>\nb =/ \"!\"";
    let grammar =
        Loaded::new(&[("a.abnf", main), ("b.abnf", "b = X\nx = \"2\"\nchar = \"c\""), ("rfc3.abnf", "x = \"3\"")]);
    assert_eq!(
        ["1c~23", "1cc!3", "1~~23", "1c~13", "1c~22"].map(|it| grammar.accepts("A", it)),
        [true, true, false, false, false]
    );
}

#[test]
fn the_start_has_any_letter_case() {
    let imported = import(&[("a.abnf", "a = b-c\nb-c = \"1\"\nb-c = \"1\"")], Some("B-C"));
    assert!(notation(&imported).ends_with("BC = \"1\";\nA = BC;\n"), "{}", notation(&imported));
}

#[test]
fn broken_sources() {
    let deep = format!("a = {}\"x\"{}", "(".repeat(5000), ")".repeat(5000));
    let sources = [
        "",
        "a = \"x",
        "a = ( \"x\"\nb = \"y\"",
        "a = \"x\" /\n\nb = \"y\"",
        "a = \"x\" | \"y\"",
        "a = \"x\"\nb \"y\"",
        "a = \"x\" b = \"y\"",
        "a = DIGTI",
        "a =/ \"x\"",
        "a = \"x\"\nA = \"y\"",
        "a = 3*2\"x\" %x39-30 %b12 %x4.",
        "a = \"x\"\nb = b \"x\"",
        "a = 100(100\"x\")",
        &deep,
    ];
    assert_snapshot!(refusals("a.abnf", &sources));
}
