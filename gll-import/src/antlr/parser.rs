//! Reads a `.g4` file.

use gll::Span;

use super::asides;
use super::syntax::{self, FileKind, Word};
use crate::job::{Failed, Job, MAX_GROUP_DEPTH};
use crate::model::Comments;
use crate::report::Place;

pub fn parse(source: usize, job: &mut Job) -> Result<syntax::File, Failed> {
    let text = &job.source(source).text;
    let forest = File::forest(text).map_err(|error| refuse(source, text, &error, job))?;
    let mut file = forest.value_in(&gll::Arena::new()).map_err(|error| job.syntax_error(source, &error))?;
    file.source = source;
    asides::attach(&mut file, forest.root(), text);
    Ok(file)
}

fn refuse(source: usize, text: &str, error: &gll::Error, job: &mut Job) -> Failed {
    let start = error.span().start;
    let (length, message) = match &text.as_bytes()[start..] {
        [b'\'', ..] if Quoted::parser().prefixes(&text[start..]).len() == 0 => (1, "this literal is never closed"),
        [b'{', ..] if code_end(text, start).is_none() => (1, "this `{` is never closed"),
        [b'/', b'*', ..] => (2, "this comment is never closed"),
        [b':', ..] if error.expected().iter().any(|it| it.contains(';')) => {
            let help = "if a new rule starts here, the one before it lacks its `;`";
            return job.error(Place::new(source, start..start + 1), "a `:` cannot stand inside a rule", help);
        }
        _ => return job.syntax_error(source, error),
    };
    job.error(Place::new(source, start..start + length), message, None)
}

/// What may stand between the `grammar` line and the rules.
enum Declaration {
    Options(Vec<syntax::Setting>),
    Imports(Vec<Word>),
    Tokens(Vec<Word>),
    Other,
}

// The rules that have no type are those that `asides` reports, and it knows them by name.
gll::grammar! {
    skip = r"[\s\u{feff}]+" | r"//[^\r\n]*" | r"(?s)/\*.*?\*/";

    #[name = "a rule's name"]
    #[word(soft = ["options", "tokens", "channels", "public", "private", "protected"])]
    token Lower = r"[a-z\u{c0}-\u{fefe}--\p{Lu}--\s][A-Za-z0-9_\u{b7}-\u{fefe}--\s]*";
    #[name = "a token's name"] token Upper = r"\p{Lu}[A-Za-z0-9_\u{b7}-\u{fefe}--\s]*";
    #[name = "a literal"] token Literal = r"'([^'\\\r\n]|\\.)*'";
    #[name = "a set"] token Set = r"\[([^\]\\\r\n]|\\.)*\]";
    #[name = "a number"] token Number = r"[0-9]+";
    #[name = "an action"] token Code = extern(code_end);
    #[name = "arguments"] token Bracketed = extern(arguments_end);

    File -> syntax::File = kind:Kind name:Name ";" declarations:Prequel* (rules:Rule | Mode)* => {
        file(kind, name, declarations, rules.into_iter().flatten().collect())
    };
    Kind -> FileKind = "lexer" "grammar"  => { FileKind::Lexer }
                     | "parser" "grammar" => { FileKind::Parser }
                     | "grammar"          => { FileKind::Combined };
    Prequel -> Declaration = options:Options                          => { Declaration::Options(options) }
                           | "import" names:Import ++ "," ";"         => { Declaration::Imports(names) }
                           | "tokens" "{" names:Name ** "," ","? "}"  => { Declaration::Tokens(names) }
                           | "channels" "{" Name ** "," ","? "}"      => { Declaration::Other }
                           | NamedAction                              => { Declaration::Other };
    Import -> Word = (Name "=")? name:Name => { name };
    Options -> Vec<syntax::Setting> = "options" "{" (settings:Setting ";")* "}" => { settings };
    Setting -> syntax::Setting = name:Name "=" value:Value => { syntax::Setting { name, value } };
    Value -> Word = text:text((Lower | Upper) ++ "." | Literal | Number | Code) => { word(text, span) };

    #[name = "a rule"]
    Rule -> syntax::Rule =
        ("public" | "private" | "protected")? is_fragment:"fragment"? name:Name Signature* (options:Options | NamedAction)*
        first:First others:Other* ";" Handler* => {
            let options = options.into_iter().flatten().flatten().collect();
            let (alternatives, remarks, comments) = (joined(first, others), Vec::new(), Comments::default());
            syntax::Rule { name, is_fragment, options, alternatives, span, remarks, comments }
        };
    First -> syntax::Alternative = ":" it:Outer => { syntax::Alternative { span, ..it } };
    Other -> syntax::Alternative = "|" it:Outer => { syntax::Alternative { span, ..it } };
    Outer -> syntax::Alternative = it:Alternative ("->" commands:Command ++ ",")? ("#" label:Name)? => {
        syntax::Alternative { commands: commands.unwrap_or_default(), label, ..it }
    };
    Alternative -> syntax::Alternative = ("<" options:Setting ++ "," ">")? (elements:Element | Action | Predicate)* => {
        let (options, elements) = (options.unwrap_or_default(), elements.into_iter().flatten().collect());
        syntax::Alternative { options, elements, commands: Vec::new(), label: None, span, comments: Comments::default() }
    };
    Command -> syntax::Command = name:CommandName ("(" argument:Value ")")? => { syntax::Command { name, argument } };
    CommandName -> Word = text:text(Lower | Upper | "mode") => { word(text, span) };

    #[name = "a symbol"]
    Element -> syntax::Element = (field:Name ("=" | "+="))? atom:Atom ElementOptions? suffix:Suffix? => {
        syntax::Element { field, atom, suffix, span }
    };
    Suffix -> syntax::Suffix = "?" is_lazy:"?"? => { syntax::Suffix { min: 0, max: Some(1), is_lazy } }
                             | "*" is_lazy:"?"? => { syntax::Suffix { min: 0, max: None, is_lazy } }
                             | "+" is_lazy:"?"? => { syntax::Suffix { min: 1, max: None, is_lazy } };
    Atom -> syntax::Atom = Plain | "~" inner:Plain => { syntax::Atom::Not(Box::new(inner)) };
    Plain -> syntax::Atom = name:RuleName (Arguments | !"[") => { syntax::Atom::Reference(name) }
                          | text:Upper                       => { syntax::Atom::Reference(word(text, span)) }
                          | text:Set                         => { syntax::Atom::Set(word(text, span)) }
                          | literal:Quoted                   => { syntax::Atom::Literal(literal) }
                          | first:Quoted ".." last:Quoted    => { syntax::Atom::Range(first, last) }
                          | "." ~ !"."                       => { syntax::Atom::Wildcard }
                          | "(" (GroupOptions? ":")? alternatives:Alternative ++ "|" ")" =>? { group(alternatives) };

    #[name = "a name"]
    Name -> Word = text:(Lower | Upper) => { word(text, span) };
    RuleName -> Word = text:Lower => { word(text, span) };
    Quoted -> Word = text:Literal => { word(text, span) };

    Action = Code ElementOptions?;
    Predicate = Code "?" ElementOptions?;
    NamedAction = "@" ((Name | "lexer" | "parser") "::")? Name Code;
    Handler = "catch" Bracketed Code | "finally" Code;
    #[name = "arguments"]
    Signature = ("returns" | "locals")? Bracketed | "throws" Name ++ ("," | ".");
    Arguments = Bracketed;
    ElementOptions = "<" (Setting | Name) ** "," ">";
    GroupOptions = (Options | NamedAction)+;
    Mode = "mode" Name ";";
}

fn word(text: &str, span: Span) -> Word {
    Word { text: text.to_owned(), span }
}

fn joined<T>(first: T, others: Vec<T>) -> Vec<T> {
    std::iter::once(first).chain(others).collect()
}

/// Inner groups are built first, so no deep tree ever comes to be.
fn group(alternatives: Vec<syntax::Alternative>) -> Result<syntax::Atom, String> {
    let group = syntax::Atom::Group(alternatives);
    if group.depth() > MAX_GROUP_DEPTH {
        return Err(format!("groups nest more than {MAX_GROUP_DEPTH} deep here"));
    }
    Ok(group)
}

fn file(kind: FileKind, name: Word, declarations: Vec<Declaration>, rules: Vec<syntax::Rule>) -> syntax::File {
    let (options, imports, declared, opening, closing, losses) = Default::default();
    let mut file = syntax::File { source: 0, kind, name, options, imports, declared, rules, opening, closing, losses };
    for declaration in declarations {
        match declaration {
            Declaration::Options(options) => file.options.extend(options),
            Declaration::Imports(names) => file.imports.extend(names),
            Declaration::Tokens(names) => file.declared.extend(names),
            Declaration::Other => {}
        }
    }
    file
}

fn code_end(text: &str, start: usize) -> Option<usize> {
    balanced_end(text, start, b'{', b'}')
}

fn arguments_end(text: &str, start: usize) -> Option<usize> {
    balanced_end(text, start, b'[', b']')
}

/// The end of a piece of code in brackets. It is in any language, so like ANTLR we only know strings and comments.
fn balanced_end(text: &str, start: usize, open: u8, close: u8) -> Option<usize> {
    let bytes = text.as_bytes();
    let (mut at, mut depth) = (start + 1, usize::from(*bytes.get(start)? == open).checked_sub(1)?);
    loop {
        at += match bytes[at.min(bytes.len())..] {
            [] => return None,
            [b'\\', ..] => 2,
            [b'/', b'*', ..] => text[at + 2..].find("*/")? + 4,
            [b'/', b'/', ..] => text[at..].find(['\n', '\r'])?,
            [b'"' | b'\'', ..] => string_length(&bytes[at..]).unwrap_or(1),
            [byte, ..] if byte == close && depth == 0 => return Some(at + 1),
            [byte, ..] => {
                depth = depth + usize::from(byte == open) - usize::from(byte == close);
                1
            }
        };
    }
}

/// The length of the string that opens `code`, if its line closes it. A quote that is left open may be a lifetime.
fn string_length(code: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *code.get(at).filter(|&&byte| byte != b'\n')? != code[0] {
        at += if code[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}
