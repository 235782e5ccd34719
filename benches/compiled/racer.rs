//! A module of each program that gll-benches builds around a compiled grammar.

use std::{env, fs, io};

use nix::time::ClockId;

/// Reads the texts in the file that the last argument names, each of which ends in a NUL. Then for each line of
/// standard input, parses them all and prints the CPU seconds that took.
pub fn serve(mut parse: impl FnMut(&str)) {
    let file = fs::read_to_string(env::args().next_back().unwrap()).unwrap();
    let texts: Vec<&str> = file.split_terminator('\0').collect();
    let now = || std::time::Duration::from(ClockId::CLOCK_THREAD_CPUTIME_ID.now().unwrap());
    for _ in io::stdin().lines() {
        let start = now();
        texts.iter().for_each(|text| parse(text));
        println!("{}", (now() - start).as_secs_f64());
    }
}
