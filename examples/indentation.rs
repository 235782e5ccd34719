//! A language whose blocks are indented.
//!
//! `printf 'repeat 2:\n  say "hip"\nsay "hooray"\n' | cargo run --example indentation`

use std::process::ExitCode;

gll::grammar! {
    skip = " ";

    #[derive(Debug)]
    Script = Statement ** newline;
    #[derive(Debug)]
    Statement = "say" text:Words                                                  => Say
              | "repeat" times:Times ":" indent body:block(Statement ++ newline) => Repeat;

    Words -> &str = text:r#""[^"\n]*""# => { text.trim_matches('"') };
    Times -> u32 = digits:r"[0-9]+" =>? { digits.parse() };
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
    let arena = gll::Arena::new();
    let Script(statements) = Script::parse_in(source, &arena).map_err(|error| error.to_string())?;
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
    assert_eq!(
        output("repeat 2:\nsay \"a\""),
        "2:1: expected this line to be indented further, as a block starts here"
    );
    assert_eq!(output("repeat 2:\n  say \"a\"\n say \"b\""), "3:2: this line's indentation matches no outer block");
}
