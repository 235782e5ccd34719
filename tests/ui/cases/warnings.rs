#![deny(deprecated)]

mod own {
    gll::grammar! {
        token Spare = "?";
        #[allow(gll::unused_token)]
        token Meant = "!";
        Line = "a";
    }
}

mod included {
    gll::grammar! { include "grammars/spare.gll"; }
}

// Ambiguity and cycles may be deliberate.
mod quiet {
    gll::grammar! { Sum = "a" | Sum "+" Sum | Sum; }
}

mod values {
    gll::grammar! {
        #[derive(Debug)]
        Expr = Pair > left Expr ("+" | "-") Expr => Binary;
        Pair = key:r"[a-z]" "=";
    }
}

fn main() {}
