//! What can lie on each side of each use of a token: what is skipped there, and what sort of token comes next.

mod gap;
mod walk;

use gll_runtime::ids::{SkipId, TokenId};

pub use self::gap::Gap;
use self::walk::{Found, Walk};
use super::report::Site;
use super::subject::Subject;
use super::symbols::{Side, spread};
use crate::analysis::Components;

/// A token in a rule.
pub struct Use {
    pub token: TokenId,
    pub site: Site,
    pub before: Gap,
    pub after: Gap,
    /// Whether it stands on the right of a `-`.
    pub is_refused: bool,
}

pub struct Uses {
    pub all: Vec<Use>,
    /// By `RuleId`, what is skipped between its symbols.
    pub inside: Vec<Gap>,
}

impl Uses {
    pub fn of(subject: &Subject<'_>) -> Self {
        let (inside, outside) = starts(subject);
        let tokens: Vec<_> = subject.tokens().map(|(token, _)| Gap::of_token(subject, token)).collect();
        let [lefts, rights] = Side::BOTH.map(|side| Walk::over(subject, side, &tokens, &inside, outside.clone()));
        let join = |(left, right): (Found, Found)| Use {
            token: left.token,
            site: left.site,
            before: left.gap,
            after: right.gap,
            is_refused: left.is_refused,
        };
        Self { all: lefts.into_iter().zip(rights).map(join).collect(), inside }
    }
}

/// For each rule, what it skips inside, and what lies around it as the start of a parse or of a skip.
///
/// Any rule can be a start, but only the first and those that no other calls are likely to be.
fn starts(subject: &Subject<'_>) -> (Vec<Gap>, Vec<Gap>) {
    let calls = &subject.calls;
    let (mut is_skipped, mut is_parsed) = (vec![false; calls.len()], vec![false; calls.len()]);
    let mut outside = vec![Gap::default(); calls.len()];
    for rule in subject.grammar.skips.iter().flat_map(|skip| &skip.rules) {
        (is_skipped[rule.index()], outside[rule.index()]) = (true, Gap::BARE | Gap::BLANK);
    }
    spread(&mut is_skipped, calls);

    let knots = Components::of(calls);
    let mut is_called = vec![false; knots.members.len()];
    for (caller, callees) in calls.iter().enumerate() {
        callees.iter().filter(|&&it| !knots.together(caller, it)).for_each(|&it| is_called[knots.component[it]] = true);
    }
    let heads = knots.members.iter().zip(is_called).filter(|(knot, is_called)| !is_called || knot[0] == 0);
    for head in heads.map(|(knot, _)| knot[0]).filter(|&head| !is_skipped[head]) {
        (is_parsed[head], outside[head]) = (true, Gap::of_skip(subject, SkipId::new(0)));
    }
    spread(&mut is_parsed, calls);

    // What may stand for the grammar's own skip, in each rule.
    let own = |rule: usize| subject.grammar.rules[rule].inherited_skip;
    let given = |rule: usize| own(rule).or((outside[rule] != Gap::default()).then_some(SkipId::GRAMMAR));
    let mut inherited: Vec<_> =
        (0..calls.len()).map(|it| given(it).map_or(Gap::default(), |skip| Gap::of_skip(subject, skip))).collect();
    let heirs = calls.iter().map(|callees| callees.iter().copied().filter(|&it| own(it).is_none()).collect());
    spread(&mut inherited, &heirs.collect::<Vec<_>>());

    let inside = subject.rules().map(|(id, rule)| {
        let between =
            if rule.skip == SkipId::GRAMMAR { inherited[id.index()] } else { Gap::of_skip(subject, rule.skip) };
        match (is_skipped[id.index()], is_parsed[id.index()]) {
            (true, false) => Gap::GLUED,
            (true, true) => Gap::GLUED | between,
            (false, _) => between,
        }
    });
    (inside.collect(), outside)
}
