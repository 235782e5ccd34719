//! Sources that are deep or long overflow no stack.

use crate::support::{import, reports};

#[test]
fn deep_and_long_sources() {
    const MANY: usize = 5_000;
    let nested = format!("a : {}'x'{} ;", "(".repeat(MANY), ")".repeat(MANY));
    assert!(reports(&import(&nested))[0].ends_with("groups nest more than 20 deep here"));
    assert_eq!(reports(&import(&format!("a : {} ;", "{".repeat(MANY)))), ["2:5: this `{` is never closed"]);

    let chain = |rule: fn(usize, usize) -> String| (0..MANY).map(|at| rule(at, at + 1)).collect::<String>();
    let rules = chain(|at, next| format!("a{at} : a{next} ;")) + &format!("a{MANY} : a0 ;");
    assert!(reports(&import(&rules))[0].ends_with("has no base case, so it matches no text"));
    // Written out, each of these is twice the size of the next.
    let tokens = chain(|at, next| format!("A{at} : A{next} A{next} ;"));
    for last in ["'x'?", "EOF"] {
        let imported = import(&format!("{tokens} A{MANY} : {last} ;"));
        assert!(reports(&imported).iter().any(|report| report.contains("too large to be rewritten")));
    }
    let knot = import(&format!("{tokens} A{MANY} : 'x' A0? 'y' ;"));
    assert!(reports(&knot)[0].ends_with("written out to a depth of 1"));
    let ends = import(&format!("A : {} ;", "('x' | EOF)? ".repeat(400)));
    assert!(reports(&ends)[0].contains("too large to be rewritten"));
}
