gll::grammar! {
    Bnf ::= "a";
    Peg <- "b";
    Yacc : "c";
    Quoted = 'c' | 'a'..='z';
    Class = [a-z]+ | ["-"] | .;
    Pest = { "a" ~ "b" };
    Whole = Bnf EOI;
}

fn main() {}
