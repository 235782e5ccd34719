mod mistakes {
    gll::grammar! { include "grammars/mistakes.gll"; }
}

mod cycle {
    gll::grammar! { include "grammars/ping.gll"; }
}

mod action {
    gll::grammar! { include "grammars/action.gll"; }
}

fn main() {}
