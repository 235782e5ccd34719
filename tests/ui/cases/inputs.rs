mod matchers {
    fn wrong(_input: &str) -> bool {
        true
    }
    gll::grammar! {
        token Wrong = extern(wrong);
        token Missing = extern(missing);
        Line = Wrong Missing;
    }
}

mod patterns {
    #[derive(Debug)]
    pub enum Tok {
        Plus,
    }
    gll::grammar! {
        input [Tok];
        token Plus = Tok::Pluss;
        Line = Plus "-";
    }
}

mod no_debug {
    pub struct Tok;
    gll::grammar! {
        input [Tok];
        token Any = _;
        Line = Any;
    }
}

mod unknown_type {
    gll::grammar! {
        input [Token];
        token Any = _;
        #[derive(Debug)]
        Line = Any Any;
    }
}

mod missing_lifetime {
    #[derive(Debug)]
    pub struct Tok<'a>(pub &'a str);
    gll::grammar! {
        input [Tok];
        token Any = _;
        #[derive(Debug)]
        Line = Any Any;
    }
}

fn main() {}
