mod types {
    gll::grammar! {
        Sum -> u8 u8 = "a" => { 1 };
    }
}

mod constants {
    const WIDE: u64 = 1;
    gll::grammar! {
        input [u32];
        token Wide = WIDE;
        token Missing = MISSING;
        Line = Wide Missing;
    }
}

mod unset {
    gll::grammar! { include env!("GLL_NOT_SET") "a.gll"; }
}

fn main() {}
