//! The declarations of a yacc grammar: its tokens, their precedence, and its start.

use std::collections::HashMap;

use gll::{Span, Spanned};

use super::bnf::{Bnf, END, Token};
use super::syntax::{Argument, Declaration, Symbol, unquote};
use crate::job::Job;
use crate::model::Associativity;
use crate::report::Place;

/// Reads a source into a [`Bnf`].
pub struct Reader<'a, 'j> {
    pub job: &'a mut Job<'j>,
    pub file: usize,
    pub bnf: Bnf,
    /// The tokens, by name, or by the opening quote and the text.
    pub tokens: HashMap<String, usize>,
    pub start: Option<Spanned<&'a str>>,
    /// Whether a production with no `%prec` has the precedence of its last token.
    pub has_default_prec: bool,
}

/// The token that stands for a syntax error.
pub const ERROR: usize = 1;

impl<'a, 'j> Reader<'a, 'j> {
    pub fn new(job: &'a mut Job<'j>, file: usize) -> Self {
        let mut reader =
            Self { job, file, bnf: Bnf::default(), tokens: HashMap::new(), start: None, has_default_prec: true };
        for name in ["YYEOF", "error"] {
            reader.add_token(name.to_owned(), name, None, Place::new(file, 0..0));
        }
        reader
    }

    pub fn place<T>(&self, spanned: &Spanned<T>) -> Place {
        Place::new(self.file, spanned.span.range())
    }

    pub fn declare(&mut self, declaration: &Declaration<'a>, span: Span) {
        let Declaration::Directive(directive, arguments) = *declaration else {
            let start = span.range().start;
            return self.leave_code(Place::new(self.file, start..start + "%{".len()));
        };
        let place = self.place(&directive);
        match directive.value.replace('_', "-").as_str() {
            "%token" | "%term" => self.declare_tokens(arguments),
            "%left" => self.declare_rank(Some(Associativity::Left), arguments),
            "%right" => self.declare_rank(Some(Associativity::Right), arguments),
            "%nonassoc" | "%binary" => self.declare_rank(Some(Associativity::None), arguments),
            "%precedence" => self.declare_rank(None, arguments),
            "%start" => match symbols(arguments).next() {
                Some(Spanned { value: &Symbol::Name(value), span }) => self.start = Some(Spanned { value, span }),
                _ => _ = self.job.error(place, "`%start` needs the name of a rule", None),
            },
            "%glr-parser" => self.bnf.is_glr = true,
            "%default-prec" => self.has_default_prec = true,
            "%no-default-prec" => self.has_default_prec = false,
            "%code" | "%union" | "%destructor" | "%printer" | "%initial-action" => self.leave_code(place),
            "%type" | "%nterm" => self.job.warn(place, "the types of values are left out", None),
            other if SETTINGS.split(' ').any(|known| known == other) => {
                self.job.warn(place, "this setting of the generator is left out", None);
            }
            other => {
                let known = "%token %left %right %nonassoc %precedence %start %type %union".split(' ');
                self.job.unknown(
                    place,
                    format!("`{other}` is not a declaration"),
                    other,
                    known.chain(SETTINGS.split(' ')),
                );
            }
        }
    }

    pub fn leave_code(&mut self, place: Place) {
        self.job.warn(place, "this code is left out", None);
    }

    /// The token that `symbol` is, which is new if it has not been met.
    pub fn token(&mut self, symbol: &Spanned<&Symbol>) -> usize {
        let place = self.place(symbol);
        let (key, spelling, text) = match *symbol.value {
            Symbol::Name(name) => (name.to_owned(), name, None),
            Symbol::Character(quoted) | Symbol::Quoted(quoted) => {
                let text = self.text(quoted, place);
                (format!("{}{text}", &quoted[..1]), quoted, Some(text))
            }
        };
        self.tokens.get(&key).copied().unwrap_or_else(|| self.add_token(key, spelling, text, place))
    }

    fn add_token(&mut self, key: String, spelling: &str, text: Option<String>, place: Place) -> usize {
        let token = self.bnf.tokens.len();
        self.bnf.tokens.push(Token {
            spelling: spelling.to_owned(),
            has_name: text.is_none(),
            text,
            rank: None,
            place,
        });
        self.tokens.insert(key, token);
        token
    }

    fn text(&mut self, quoted: &str, place: Place) -> String {
        unquote(quoted).filter(|text| !text.is_empty()).unwrap_or_else(|| {
            self.job.error(place, "this is empty, or has an escape that C does not know", None);
            quoted.to_owned()
        })
    }

    /// `%token NAME 258 "alias"`, where the number 0 makes it the end of the input.
    fn declare_tokens(&mut self, arguments: &[Spanned<Argument>]) {
        let mut last = None;
        for (index, argument) in arguments.iter().enumerate() {
            match (&argument.value, last) {
                (
                    &Argument::Translated(alias) | &Argument::Symbol(Spanned { value: &Symbol::Quoted(alias), .. }),
                    Some(token),
                ) => {
                    let text = self.text(alias, self.place(argument));
                    self.alias(token, text);
                    last = None;
                }
                (Argument::Symbol(Spanned { value: Symbol::Name(name), .. }), _)
                    if arguments.get(index + 1).is_some_and(|next| matches!(next.value, Argument::Number("0"))) =>
                {
                    self.tokens.insert((*name).to_owned(), END);
                    last = Some(END);
                }
                (Argument::Symbol(symbol), _) => last = Some(self.token(symbol)),
                _ => {}
            }
        }
    }

    fn alias(&mut self, token: usize, text: String) {
        // A line of precedence may have named the alias first.
        if let Some(earlier) = self.tokens.insert(format!("\"{text}"), token) {
            self.bnf.tokens[token].rank = self.bnf.tokens[token].rank.or(self.bnf.tokens[earlier].rank);
        }
        self.bnf.tokens[token].text.get_or_insert(text);
    }

    fn declare_rank(&mut self, associativity: Option<Associativity>, arguments: &[Spanned<Argument>]) {
        for symbol in symbols(arguments) {
            let token = self.token(&symbol);
            if self.bnf.tokens[token].rank.replace(self.bnf.ranks.len()).is_some() {
                let message = format!("`{}` has a precedence already", self.bnf.tokens[token].spelling);
                self.job.error(self.place(&symbol), message, None);
            }
        }
        self.bnf.ranks.push(associativity);
    }
}

/// The declarations that do not bear on which texts a grammar matches.
const SETTINGS: &str = "%debug %define %defines %error-verbose %expect %expect-rr %file-prefix %fixed-output-files \
    %header %ident %language %lex-param %locations %name-prefix %no-lines %nondeterministic-parser %output %param \
    %parse-param %pure-parser %require %skeleton %token-table %verbose %yacc";

fn symbols<'s>(arguments: &[Spanned<Argument<'s>>]) -> impl Iterator<Item = Spanned<&'s Symbol<'s>>> {
    arguments.iter().filter_map(|it| if let Argument::Symbol(symbol) = it.value { Some(symbol) } else { None })
}
