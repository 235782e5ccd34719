//! The lexicon of `competing tokens;`. Each rank of tokens is a class, in which they all are sure.

mod entrants;
mod ranks;

use gll_runtime::ids::{ClassId, TokenId};
use gll_runtime::lexer::{
    Classifier, Contest, Dfa, Entrant, Matcher, MatcherId, Matchers, Role, Settled, Skip, Skipped, Slice, Tables,
    Token, Winner,
};

use self::entrants::Field;
use super::automaton::TooLarge;
use super::classes::Classes;
use super::matchers::{MatcherBuilder, Pool};
use super::probe::{Probe, Verdict, first_bytes};
use super::{keyword_tables, skips};
use crate::grammar::{Grammar, Pattern};

/// The tables and their classes. `tokens` holds each token's own matcher, which serves to explain errors.
pub fn build(
    grammar: &Grammar,
    mut builder: MatcherBuilder,
    tokens: &[MatcherId],
) -> Result<(Tables, Classes), TooLarge> {
    let ranks = ranks::ranks(grammar, builder.encoding());
    let (classes, ids) = classes(grammar, &ranks);
    let patterns = ranks.iter().zip(&ids).map(|(rank, &class)| (&grammar.tokens[rank[0].index()].pattern, class));
    let Field { entrants, keywords } = entrants::field(&patterns.collect::<Vec<_>>(), &mut builder)?;
    let matchers = builder.finish();

    let entrants = entrants.into_iter().map(|(matcher, winners)| {
        let starts = first_bytes(&matchers, &[matcher]).into_iter().map(u8::from).collect();
        Entrant { matcher, starts, winners: winners.into() }
    });
    let entrants: Vec<Entrant> = entrants.collect();
    let decided = (0..=u8::MAX).map(|byte| decided(&matchers, &entrants, byte).unwrap_or(ClassId::END)).collect();
    let keywords = keyword_tables::build(keywords, matchers.encoding, |_, classes| {
        (classes.iter().copied().min().expect("a keyword has a token"), Slice::default())
    });

    let mut token_lists = Pool::new();
    let skips = grammar.skips.iter().map(|skip| {
        let is_skipped =
            |class: ClassId| classes.all[class.index()].iter().any(|member| skip.tokens.contains(&member.0));
        let skipped = ranks.iter().zip(&ids).filter(|(_, class)| is_skipped(**class));
        let own: Vec<MatcherId> = skipped.map(|(rank, _)| tokens[rank[0].index()]).collect();
        let winners = Skipped::Winners(token_lists.add(skip.tokens.clone()));
        skips::skip(winners, &first_bytes(&matchers, &own), &blanks(&matchers, &entrants, &is_skipped))
    });
    let skips: Vec<Skip> = skips.collect();
    let token = |&matcher: &MatcherId| Token { matcher, role: Role::Plain, settled: Settled::Always, length: None };
    let tables = Tables {
        tokens: tokens.iter().map(token).collect(),
        skips: skips.into(),
        classifier: Classifier::Contest(Contest { decided, entrants: entrants.into() }),
        sure: classes.sure(&mut token_lists).into(),
        words: Slice::default(),
        token_lists: token_lists.items.into(),
        matchers,
        keywords,
    };
    Ok((tables, classes))
}

/// The classes, and that of each rank. It holds the rank's tokens, and then each `any` that takes them.
fn classes(grammar: &Grammar, ranks: &[Vec<TokenId>]) -> (Classes, Vec<ClassId>) {
    let wildcards = grammar.tokens.iter().enumerate().filter_map(|(index, token)| match &token.pattern {
        Pattern::Any(refused) => Some((TokenId::new(index), refused)),
        _ => None,
    });
    let wildcards: Vec<_> = wildcards.collect();
    let mut classes = Classes::new();
    assert_eq!(classes.id(Vec::new()), Contest::NO_WINNER);
    let ids = ranks.iter().map(|rank| {
        let holds_one = |tokens: &[TokenId]| rank.iter().any(|token| tokens.contains(token));
        let takers =
            wildcards.iter().filter(|(_, refused)| !holds_one(refused) && !holds_one(&grammar.skips[0].tokens));
        let members = rank.iter().chain(takers.map(|(token, _)| token));
        classes.all.push(members.map(|&token| (token, true)).collect());
        ClassId::new(classes.all.len() - 1)
    });
    let ids = ids.collect();
    (classes, ids)
}

/// The class wherever `byte` stands, if no token reads on from it.
fn decided(matchers: &Matchers, entrants: &[Entrant], byte: u8) -> Option<ClassId> {
    let (character, mut classes) = (u32::from(byte), Vec::new());
    for entrant in entrants.iter().filter(|entrant| entrant.starts[usize::from(byte)] != 0) {
        let prefix = (character < matchers.encoding.narrow()).then(|| [vec![(character, character)]])?;
        match Probe::new(matchers, entrant.matcher, &prefix).open_verdict() {
            Verdict::Fails => {}
            Verdict::Unknown => return None,
            Verdict::Matches(_) => {
                let state = dfa(matchers, entrant).map_or(0, |dfa| dfa.step(Dfa::START, character));
                classes.push(entrant.winners[state].class);
            }
        }
    }
    Some(classes.into_iter().min().unwrap_or(Contest::NO_WINNER))
}

/// The bytes that are blank to the first automaton, and with which only skipped tokens start.
fn blanks(matchers: &Matchers, entrants: &[Entrant], is_skipped: &dyn Fn(ClassId) -> bool) -> Vec<bool> {
    let Some((dfa, first)) = entrants.first().and_then(|first| Some((dfa(matchers, first)?, first))) else {
        return vec![false; 256];
    };
    let others: Vec<MatcherId> = entrants[1..].iter().map(|entrant| entrant.matcher).collect();
    let mut blanks = skips::blanks(dfa, &first_bytes(matchers, &others));
    for (byte, blank) in (0..).zip(&mut blanks).filter(|(_, blank)| **blank) {
        let (mut seen, mut states) = (vec![false; dfa.states.len()], vec![dfa.step(Dfa::START, byte)]);
        while let Some(state) = states.pop().filter(|_| *blank) {
            let Winner { class, may_be_keyword } = first.winners[state];
            *blank = !dfa.states[state].accepts || is_skipped(class) && !may_be_keyword;
            let targets = dfa.next[state * dfa.width..][..dfa.width].iter().map(|&target| usize::from(target));
            states.extend(targets.filter(|&target| !std::mem::replace(&mut seen[target], true)));
        }
    }
    blanks
}

fn dfa<'a>(matchers: &'a Matchers, entrant: &Entrant) -> Option<&'a Dfa> {
    let Matcher::Dfa(index) = matchers.all[entrant.matcher.index()] else { return None };
    Some(&matchers.dfas[index as usize])
}
