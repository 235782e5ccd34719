//! A language whose blocks are indented. logos finds the tokens, and a short pass adds `Indent` and `Dedent`.
//!
//! `printf 'repeat 2:\n  say "hip"\nsay "hooray"\n' | cargo run --example indentation`

use std::process::ExitCode;

use logos::Logos;

#[derive(Logos, Debug)]
#[logos(skip " +")]
enum Token<'s> {
    #[token("repeat")]
    Repeat,
    #[token("say")]
    Say,
    #[token(":")]
    Colon,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(u32),
    #[regex(r#""[^"]*""#, |lexer| lexer.slice().trim_matches('"'))]
    Text(&'s str),
    Newline,
    Indent,
    Dedent,
}

gll::grammar! {
    input [Token<'a>];
    #[name = "`repeat`"] token Repeat = Token::Repeat;
    #[name = "`say`"] token Say = Token::Say;
    #[name = "`:`"] token Colon = Token::Colon;
    #[name = "a number"] token Number = Token::Number(_);
    #[name = "a text"] token Text = Token::Text(_);
    #[name = "the end of the line"] token Newline = Token::Newline;
    #[name = "an indented block"] token Indent = Token::Indent;
    #[name = "the end of the block"] token Dedent = Token::Dedent;

    #[derive(Debug)]
    Script = Statement*;
    #[derive(Debug)]
    Statement = Say text:Words Newline                                        => Say
              | Repeat times:Times Colon Newline Indent body:Statement+ Dedent => Repeat;

    // A token's value is its slice of the input.
    Words -> &str = token:Text => { if let [Token::Text(text)] = token { text } else { unreachable!() } };
    Times -> u32 = token:Number => { if let [Token::Number(times)] = token { *times } else { unreachable!() } };
}

/// The tokens, and the line of each.
fn lex(source: &str) -> Result<(Vec<Token<'_>>, Vec<usize>), String> {
    let (mut tokens, mut lines, mut margins) = (Vec::new(), Vec::new(), vec![0]);
    for (line, number) in source.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
        let margin = line.len() - line.trim_start_matches(' ').len();
        if margins.last() < Some(&margin) {
            margins.push(margin);
            tokens.push(Token::Indent);
        }
        while margins.pop_if(|open| *open > margin).is_some() {
            tokens.push(Token::Dedent);
        }
        if margins.last() != Some(&margin) {
            return Err(format!("line {number}: the indentation matches no open block"));
        }
        for (token, span) in Token::lexer(line).spanned() {
            tokens.push(token.map_err(|()| format!("line {number}: cannot read {:?}", &line[span]))?);
        }
        tokens.push(Token::Newline);
        lines.resize(tokens.len(), number);
    }
    tokens.extend(margins[1..].iter().map(|_| Token::Dedent));
    Ok((tokens, lines))
}

fn execute(statements: &[Statement], say: &mut dyn FnMut(&str)) {
    for statement in statements {
        match statement {
            Statement::Say { text } => say(text),
            Statement::Repeat { times, body } => (0..*times).for_each(|_| execute(body, say)),
        }
    }
}

fn run(source: &str, say: &mut dyn FnMut(&str)) -> Result<(), String> {
    let (tokens, lines) = lex(source)?;
    let arena = gll::Arena::new();
    let Script(statements) = Script::parse_in(&tokens, &arena).map_err(|error| {
        // An error's span counts tokens.
        let line = lines.get(error.span().start).or(lines.last()).unwrap_or(&1);
        format!("line {line}: {}", error.message())
    })?;
    execute(statements, say);
    Ok(())
}

fn main() -> ExitCode {
    let source = std::io::read_to_string(std::io::stdin()).map_err(|error| error.to_string());
    if let Err(message) = source.and_then(|source| run(&source, &mut |text| println!("{text}"))) {
        eprintln!("error: {message}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

#[test]
fn indentation_makes_blocks() {
    let output = |source| {
        let mut said = String::new();
        run(source, &mut |text| said += text).map_or_else(|message| message, |()| said)
    };
    assert_eq!(output("repeat 2:\n  say \"a\"\n\n  repeat 3:\n     say \"b\"\nsay \"c\""), "abbbabbbc");
    assert_eq!(output("repeat 2:\nsay \"a\""), "line 2: expected an indented block, found `Say`");
    assert_eq!(output("repeat 2:\n  say \"a\"\n say \"b\""), "line 3: the indentation matches no open block");
}
