//! Random changes to a source of any format.

use fastrand::Rng;

const PIECES: &str = "( ) [ ] { } < > \" ' / | = =/ ::= : ; , . .. - * + ? *? ^ ~ # \\ \n \r \t \0 \u{c} \u{feff} \u{202e} \
    é 式 😀 0 7 99999999999 /* */ // () '' \"\" Self any newline block \
    -> += \\u \\p{ EOF ID expr fragment mode %x #x #xD800 %x110000 %% %{ %} %prec %empty %token %left %start error YYEOF";

/// Makes up to three changes.
pub fn damage(text: &mut String, random: &mut Rng) {
    for _ in 0..random.choice([1, 1, 1, 2, 3]).unwrap() {
        *text = changed(text, random);
    }
}

/// With one change: to a character, to a word or to a line.
fn changed(text: &str, random: &mut Rng) -> String {
    let mut parts: Vec<_> = match random.usize(..3) {
        0 => text.split_inclusive(|_| true).collect(),
        1 => text.split_inclusive(' ').collect(),
        _ => text.split_inclusive('\n').collect(),
    };
    parts.push("");
    let [here, there] = [(); 2].map(|()| random.usize(..parts.len()));
    let piece = random.choice(Vec::from_iter(PIECES.split(' ').chain([" "]))).unwrap();
    match random.usize(..12) {
        0 => parts.truncate(here),
        1 | 2 => parts[here] = "",
        3 | 4 => parts[here] = piece,
        5 | 6 => parts.insert(here, piece),
        7 | 8 => parts.insert(here, parts[there]),
        9 => drop(parts.splice(here..here, vec![parts[here]; random.usize(..40)])),
        _ => parts.swap(here, there),
    }
    parts.concat()
}
