//! Files of CPython's `Lib` with seeded changes to their layout.

use fastrand::Rng;
use gll::{Arena, Error};
use gll_python::Module;

use crate::cpython::{assert_agreement, library, read};
use crate::scratch_file;

const MARGINS: [&str; 9] = ["", " ", "  ", "    ", "        ", "\t", " \t", "\t    ", "\x0c"];

/// Small files that parse, as their lines.
fn samples(stride: usize) -> Vec<String> {
    let is_fit = |text: &String| {
        (500..12_000).contains(&text.len()) && text.is_ascii() && Module::parse_in(text, &Arena::new()).is_ok()
    };
    library(stride).iter().filter_map(read).filter(is_fit).collect()
}

/// `text`, with a new indentation for one line.
fn misindented(text: &str, rng: &mut Rng) -> String {
    let mut lines: Vec<_> = text.lines().map(str::to_owned).collect();
    let line = rng.choice(lines.iter_mut().filter(|line| !line.trim().is_empty()).collect::<Vec<_>>()).unwrap();
    let (own, margin) = (line.len() - line.trim_start().len(), rng.choice(MARGINS).unwrap());
    let kept = rng.choice([0, own, own, own.saturating_sub(4)]).unwrap();
    line.replace_range(kept..own, margin);
    lines.join("\n") + "\n"
}

/// `text`, as another editor or author might have laid it out.
fn relaid(text: &str, rng: &mut Rng) -> String {
    let (tab_width, ending) = (rng.choice([0, 0, 4, 8]).unwrap(), rng.choice(["\n", "\r\n", "\r"]).unwrap());
    let lines = text.lines().map(|line| {
        let (own, margin) = (line.len() - line.trim_start_matches(' ').len(), rng.choice(MARGINS).unwrap());
        let tabs = own.checked_div(tab_width).unwrap_or(0);
        let (blanks, code) = ("\t".repeat(tabs) + &line[tabs * tab_width..own], &line[own..]);
        match rng.u8(..120) {
            0 => format!("\x0c{blanks}{code}"),
            1 => format!("{margin}# a ' \" ( comment \\\n{blanks}{code}"),
            2 => format!("{margin}\n{blanks}{code}"),
            // With a tab before such a backslash, the two differ: see the README.
            3 if tabs == 0 => format!("{blanks}\\\n{code}"),
            4 if rng.u8(..4) == 0 && !margin.contains('\t') => format!("{margin}\\\n{blanks}{code}"),
            5 => format!("{blanks}{}", code.replacen(' ', &format!(" \\\n{margin}"), 1)),
            _ => format!("{blanks}{code}"),
        }
    });
    let text =
        lines.collect::<Vec<_>>().join("\n") + rng.choice(["", "\n", "\n  ", "\n\t# end", " \\\n", "\n\x0c"]).unwrap();
    text.replace('\n', ending)
}

fn agree(name: &str, change: fn(&str, &mut Rng) -> String, stride: usize, copies: usize) {
    let (mut rng, mut files) = (Rng::with_seed(1), Vec::new());
    for text in samples(stride) {
        for _ in 0..copies {
            files.push(scratch_file(&format!("{name}-{stride}/{}.py", files.len()), change(&text, &mut rng)));
        }
    }
    let tally = assert_agreement(&files);
    assert!(tally.accepted.min(tally.rejected) > files.len() / 10, "{tally:?}");
}

/// `text` after the edits that mend `error`.
fn repaired(text: &str, error: &Error) -> String {
    let mut text = text.to_owned();
    for edit in error.edits().iter().rev() {
        text.replace_range(edit.span().range(), edit.text().unwrap_or("x"));
    }
    text
}

/// Returns how many damaged files there were, and how many had one error and kept all their tokens.
fn recover(stride: usize, copies: usize) -> (usize, usize) {
    let (mut rng, mut parser, mut damaged, mut mended) = (Rng::with_seed(2), Module::parser(), 0, 0);
    for text in samples(stride) {
        for _ in 0..copies {
            let text = misindented(&text, &mut rng);
            let recovered = parser.recover(&text);
            let [error, others @ ..] = recovered.errors() else { continue };
            damaged += 1;
            let is_whole = others.is_empty() && recovered.forest().unwrap().dropped().is_empty();
            if is_whole && Module::parse_in(&repaired(&text, error), &Arena::new()).is_ok() {
                mended += 1;
            } else {
                println!("{}: {error}", scratch_file(&format!("unmended-{damaged}.py"), &text).display());
            }
        }
    }
    println!("{mended} of {damaged} mended");
    (damaged, mended)
}

#[test]
fn a_repair_fits_any_mix_of_tabs_and_spaces() {
    for margin in ["\t", "    \t", " \t  ", "\t   \t", "   \t   \t "] {
        let text = format!("if a:\n{margin}b\n{margin}c\n  d\n{margin}e\n");
        let mut parser = Module::parser();
        let recovered = parser.recover(&text);
        let [error] = recovered.errors() else { panic!("{text:?} has not one error") };
        assert!(Module::parse_in(&repaired(&text, error), &Arena::new()).is_ok(), "{text:?}");
    }
}

#[test]
#[ignore = "needs GLL_PYTHON"]
fn damage_to_layout_is_judged_as_by_ast() {
    agree("misindented", misindented, 20, 4);
    agree("relaid", relaid, 20, 4);
}

#[test]
#[ignore = "needs GLL_PYTHON"]
fn one_wrongly_indented_line_gives_one_error() {
    let (damaged, mended) = recover(20, 4);
    assert!(damaged > 20 && mended == damaged);
}

#[test]
#[ignore = "needs GLL_PYTHON, and a minute in a release build"]
fn full_size_damage_to_layout_is_judged_as_by_ast() {
    agree("misindented", misindented, 1, 10);
    agree("relaid", relaid, 1, 10);
}

#[test]
#[ignore = "needs GLL_PYTHON, and a release build"]
fn full_size_one_wrongly_indented_line_gives_one_error() {
    let (damaged, mended) = recover(1, 10);
    assert!(damaged > 1000 && mended == damaged);
}
