mod syntax {
    gll::grammar! {
        include "grammars/gone.gll";
        Line = FromThere;
    }

    pub fn accepts(text: &str) -> bool {
        Local::forest(text).is_ok()
    }
}

use syntax::FromThere;

fn main() {
    let _ = (FromThere::forest(""), syntax::Another::forest(""), syntax::accepts(""));
}
