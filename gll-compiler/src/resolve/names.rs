//! Checks that every name is defined and has as many arguments as it takes.

use gll_runtime::sort::Arrange;

use super::definitions::{Definitions, Meaning};
use crate::collections::IndexSet;
use crate::diagnostic::Diagnostics;
use crate::grammar::Name;
use crate::notation::syntax::Form;

/// Afterwards, a template's name has the right number of arguments, or stands for nothing.
pub fn check_uses(definitions: &mut Definitions, diagnostics: &mut Diagnostics) {
    let (scope, templates, mut symbols) = definitions.split();
    let parameters: Vec<_> = templates.iter().map(|template| template.parameters.clone()).collect();
    symbols.extend(templates.iter_mut().map(|template| &mut template.body));

    let mut unknown = Vec::new();
    for symbol in symbols {
        symbol.visit(&mut |symbol| {
            let Form::Name(name, arguments) = &symbol.form else { return };
            match scope.get(name) {
                None => unknown.push(name.clone()),
                Some(Meaning::Template(index)) => check_arity(name, &parameters[index], arguments.len(), diagnostics),
                Some(_) if arguments.is_empty() => {}
                Some(other) => {
                    let message = format!("`{}` is {}, and takes no arguments", name.text, other.describe());
                    diagnostics.report(name.location, message, "remove the `<…>`");
                }
            }
        });
    }

    // A missing definition is one mistake, however often it is used.
    unknown.arrange_by_key(|name| name.location);
    let mut told = IndexSet::default();
    for name in unknown.iter().filter(|name| told.insert(&name.text)) {
        scope.report_unknown(name, &advice(&name.text), diagnostics);
    }
}

fn check_arity(name: &Name, parameters: &[Name], given: usize, diagnostics: &mut Diagnostics) {
    let (Name { text, location }, taken) = (name, parameters.len());
    if taken != given && taken > 0 {
        let plural = if taken == 1 { "" } else { "s" };
        let parameters: Vec<_> = parameters.iter().map(|parameter| parameter.text.as_str()).collect();
        let help = format!("it is defined as `{text}<{}>`", parameters.join(", "));
        diagnostics.report(*location, format!("`{text}` takes {taken} argument{plural}, and has {given}"), help);
    }
}

/// What to do about an unknown name that is like no other.
fn advice(name: &str) -> String {
    match name {
        "left" | "right" | "none" => format!("`{name}` can only open a precedence level of a rule"),
        "longest" | "text" => format!("write `{name}(X)`, or `{name}:X` for a field"),
        "lazy" => "write `lazy(X*)`, or `lazy:X` for a field".to_owned(),
        "tighter" | "enclosed" => format!("write `{name}(X)`, or `{name}:X` for a field"),
        "block" | "after" => format!("write `{name}(X)`, or `{name}:X` for a field"),
        "same" | "take" => format!("write `{name}(field)`, or `{name}:X` for a field"),
        "NEWLINE" | "INDENT" | "DEDENT" | "dedent" => {
            "for a block of indented lines, write `indent block(Statement ++ newline)`".to_owned()
        }
        "EOF" | "EOI" | "SOI" => {
            r#"remove it: a parse always covers the whole input. To test for its end, write `!r"(?s)."`"#.to_owned()
        }
        "skip" => "name its tokens, as in `token Blank = \" \";`, and list them in both places".to_owned(),
        "ε" | "epsilon" | "empty" => "write `()` for the empty text".to_owned(),
        _ if name.starts_with(char::is_uppercase) => format!("define it: `{name} = …;` or `token {name} = …;`"),
        _ => format!("write `\"{name}\"` to match this text, or `{name}:X` for a field"),
    }
}
