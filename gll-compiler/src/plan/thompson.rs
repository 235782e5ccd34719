//! A rule as a nondeterministic automaton, by Thompson's construction.
//!
//! The marks that it places are those that [`gll_runtime::event`] lays down. They make the
//! automaton unambiguous: different paths through it write different events.

use gll_runtime::context::FieldId;
use gll_runtime::event::{FIRST, LATER, NOTHING};
use gll_runtime::ids::{RuleId, TokenId};

use super::term::{Level, List, Rule, Target, Term, TermKind};

/// A place in an [`Nfa`].
pub(super) type Place = usize;

pub(super) struct Nfa {
    /// Each instruction, with the index in the rule of the alternative that it belongs to.
    pub instructions: Vec<(Instruction, usize)>,
    /// Where each alternative starts.
    pub starts: Vec<Place>,
    /// By place, whether a path that has taken no text can end from there without any.
    pub can_stay_empty: Vec<bool>,
}

pub(super) enum Instruction {
    Fork(Vec<Place>),
    Token(TokenId, Option<FieldId>, Place),
    Call(RuleId, Option<Level>, Place),
    Mark(u32, Place),
    Look {
        target: Target,
        wanted: bool,
        next: Place,
    },
    /// Opens a stretch of which it matters whether it takes text.
    Open(Place),
    /// Closes it, and goes on by whether it took any. A missing place ends the path.
    Close {
        took: Option<Place>,
        empty: Option<Place>,
    },
    /// Skips nothing before the next token, if that comes before the `Unglue` at the first place.
    Glue(Place, Place),
    Unglue(Place),
    /// The end of the alternative.
    End,
}

impl Nfa {
    pub fn of(rule: &Rule, rules: &[Rule]) -> Self {
        let mut builder = Builder { instructions: Vec::new(), alt: 0 };
        let starts = rule.alts.iter().enumerate().map(|(index, alt)| {
            builder.alt = index;
            let end = builder.add(Instruction::End);
            builder.term(&alt.body, end)
        });
        let starts = starts.collect();
        // All that a place leads to without text was built before it.
        let mut can_stay_empty = Vec::new();
        for (instruction, _) in &builder.instructions {
            let can = |place: &Place| can_stay_empty.get(*place) == Some(&true);
            can_stay_empty.push(match instruction {
                Instruction::Token(..) => false,
                Instruction::Fork(places) => places.iter().any(can),
                Instruction::Call(callee, _, next) => rules[callee.index()].nullable && can(next),
                Instruction::Close { empty, .. } => empty.iter().any(can),
                Instruction::Mark(_, next)
                | Instruction::Look { next, .. }
                | Instruction::Open(next)
                | Instruction::Glue(_, next)
                | Instruction::Unglue(next) => can(next),
                Instruction::End => true,
            });
        }
        Self { starts, instructions: builder.instructions, can_stay_empty }
    }
}

/// Builds from right to left: each function is given the place that comes `next`, and returns its own.
struct Builder {
    instructions: Vec<(Instruction, usize)>,
    alt: usize,
}

impl Builder {
    fn add(&mut self, instruction: Instruction) -> Place {
        self.instructions.push((instruction, self.alt));
        self.instructions.len() - 1
    }

    fn term(&mut self, term: &Term, next: Place) -> Place {
        match &term.kind {
            TermKind::Token(token, field) => self.add(Instruction::Token(*token, *field, next)),
            TermKind::Rule(rule, than) => self.add(Instruction::Call(*rule, *than, next)),
            TermKind::Mark(mark) => self.mark(*mark, next),
            TermKind::Look { target, wanted } => {
                self.add(Instruction::Look { target: target.clone(), wanted: *wanted, next })
            }
            TermKind::Sequence(parts) => self.sequence(parts, next),
            TermKind::Choice(choices) => {
                let starts = choices.iter().zip(0..).map(|(choice, index)| self.marked(choice, index, next)).collect();
                self.add(Instruction::Fork(starts))
            }
            TermKind::List(list) => match &list.separator {
                Some(separator) => self.separated(list, separator, next),
                None => self.counted(list, next),
            },
        }
    }

    fn mark(&mut self, mark: u32, next: Place) -> Place {
        self.add(Instruction::Mark(mark, next))
    }

    fn marked(&mut self, term: &Term, mark: u32, next: Place) -> Place {
        let next = self.mark(mark, next);
        self.term(term, next)
    }

    fn sequence(&mut self, parts: &[(Term, bool)], mut next: Place) -> Place {
        // The `Unglue` of the part after this one, if `~` joins them.
        let mut glue = None;
        for (part, glued) in parts.iter().rev() {
            let mut after = next;
            if let Some(unglue) = glue {
                let took = self.add(Instruction::Glue(unglue, next));
                after = self.add(Instruction::Close { took: Some(took), empty: Some(next) });
            }
            let own = glued.then(|| self.add(Instruction::Unglue(after)));
            next = self.term(part, own.unwrap_or(after));
            if glue.is_some() {
                next = self.add(Instruction::Open(next));
            }
            glue = own;
        }
        next
    }

    /// What `build` makes, where it takes text.
    fn solid(&mut self, nullable: bool, next: Place, build: impl FnOnce(&mut Self, Place) -> Place) -> Place {
        if !nullable {
            return build(self, next);
        }
        let close = self.add(Instruction::Close { took: Some(next), empty: None });
        let start = build(self, close);
        self.add(Instruction::Open(start))
    }

    /// A place from which the path goes on at `exit`, or through what `again` makes and back.
    fn repeat(&mut self, list: &List, exit: Place, again: impl FnOnce(&mut Self, Place) -> Place) -> Place {
        let head = self.add(Instruction::Fork(Vec::new()));
        let body = again(self, head);
        self.instructions[head].0 = more_or_done(list, body, Some(exit));
        head
    }

    fn separated(&mut self, list: &List, separator: &Term, next: Place) -> Place {
        let item = &list.item;
        let one_or_more = |this: &mut Self, next| {
            let more = this.repeat(list, next, |this, head| {
                this.solid(item.nullable && separator.nullable, head, |this, next| {
                    let item = this.marked(item, LATER, next);
                    this.term(separator, item)
                })
            });
            this.marked(item, FIRST, more)
        };
        if list.min > 0 {
            return one_or_more(self, next);
        }
        let (more, done) = (self.solid(item.nullable, next, one_or_more), self.mark(NOTHING, next));
        self.add(more_or_done(list, more, Some(done)))
    }

    fn counted(&mut self, list: &List, next: Place) -> Place {
        if list.max == Some(0) {
            return self.mark(NOTHING, next);
        }
        let item = &list.item;
        let solid_item =
            |this: &mut Self, mark, next| this.solid(item.nullable, next, |this, next| this.marked(item, mark, next));
        // `more` is the place after `taken` items with text, and `done` is how the list ends from there.
        let (mut taken, mut more) = match list.max {
            Some(max) => (max, next),
            None => (list.min.max(1), self.repeat(list, next, |this, head| solid_item(this, LATER, head))),
        };
        let mut done = Some(next);
        while taken > 0 {
            taken -= 1;
            let mark = if taken == 0 { FIRST } else { LATER };
            if taken < list.min {
                done = done.filter(|_| item.nullable).map(|done| {
                    let close = self.add(Instruction::Close { took: None, empty: Some(done) });
                    let padding = self.marked(item, mark, close);
                    self.add(Instruction::Open(padding))
                });
            } else if taken == 0 {
                done = Some(self.mark(NOTHING, next));
            }
            let item = solid_item(self, mark, more);
            more = self.add(more_or_done(list, item, done));
        }
        more
    }
}

/// The choice between another item and the end of `list`, in the order of the policy.
fn more_or_done(list: &List, more: Place, done: Option<Place>) -> Instruction {
    let ways = if list.lazy { [done, Some(more)] } else { [Some(more), done] };
    Instruction::Fork(ways.into_iter().flatten().collect())
}
