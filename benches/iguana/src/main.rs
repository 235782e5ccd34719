//! `peer-iguana N`: for each line of standard input, parses N letters to an SPPF in a fresh arena
//! and prints the seconds that took.

use std::time::Instant;

use gamma3::Gamma3Parser;
use gamma3::grammar::START_S;
use iguana_runtime::arena::Arena;
use iguana_runtime::input::Input;
use iguana_runtime::parser::{GLLResult, Parser};

fn main() {
    let letters = std::env::args().nth(1).and_then(|n| n.parse().ok()).expect("the argument is a number of letters");
    let text = "b".repeat(letters);
    for _ in std::io::stdin().lines() {
        let arena = Arena::new();
        let start = Instant::now();
        let input = Input::from(&text[..]);
        let mut parser = Gamma3Parser::new(&input, &arena);
        assert!(matches!(parser.run(START_S), GLLResult::Success(_)));
        println!("{}", start.elapsed().as_secs_f64());
    }
}
