//! Two ways to find tokens with Rust code: another lexer, which here is logos, and an `extern` token.
//!
//! `cargo run -p gll-tests --example own_tokens -- "pay 12 to 79927398713, pay 5 to 18"`

use std::process::ExitCode;

use logos::Logos;

#[derive(Logos, Debug)]
#[logos(skip " +")]
enum Token<'s> {
    #[token("pay")]
    Pay,
    #[token("to")]
    To,
    #[token(",")]
    Comma,
    #[regex("[0-9]+")]
    Digits(&'s str),
}

gll::grammar! {
    input [Token<'a>];
    #[name = "`pay`"] token Pay = Token::Pay;
    #[name = "`to`"] token To = Token::To;
    #[name = "`,`"] token Comma = Token::Comma;
    #[name = "a number"] token Number = Token::Digits(_);

    Total -> u64 = payments:Payment ++ Comma => { payments.into_iter().map(u64::from).sum() };
    Payment -> u32 = Pay amount:Digits To account:Digits =>? {
        account::Account::parser().recognize(account).map_err(|error| error.message().to_owned())?;
        amount.parse::<u32>().map_err(|error| error.to_string())
    };

    // A token's value is its slice of the input.
    Digits -> &str = token:Number => { if let [Token::Digits(digits)] = token { digits } else { unreachable!() } };
}

mod account {
    gll::grammar! {
        #[name = "an account with the right check digit"] token Checked = extern(luhn);
        Account = Checked;
    }

    /// Digits that pass Luhn's test, which no regex could tell in few words.
    fn luhn(input: &str, start: usize) -> Option<usize> {
        let digits: Vec<_> = input[start..].chars().map_while(|digit| digit.to_digit(10)).collect();
        let weighed = digits.iter().rev().zip([1, 2].iter().cycle()).map(|(digit, weight)| digit * weight);
        weighed
            .map(|product| product / 10 + product % 10)
            .sum::<u32>()
            .is_multiple_of(10)
            .then_some(start + digits.len())
    }
}

fn total(source: &str) -> Result<u64, String> {
    let (mut tokens, mut starts) = (Vec::new(), Vec::new());
    for (token, span) in Token::lexer(source).spanned() {
        starts.push(span.start);
        tokens.push(token.map_err(|()| format!("byte {}: this is no token", span.start))?);
    }
    // An error's span counts tokens.
    let byte = |error: &gll::Error| starts.get(error.span().start).copied().unwrap_or(source.len());
    Total::parse(&tokens).map_err(|error| format!("byte {}: {}", byte(&error), error.message()))
}

fn main() -> ExitCode {
    match total(&std::env::args().nth(1).unwrap_or_default()) {
        Ok(total) => println!("{total}"),
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn errors_point_into_the_text() {
    assert_eq!(total("pay 12 to 79927398713, pay 5 to 18"), Ok(17));
    assert_eq!(total("pay 12 18").unwrap_err(), "byte 7: expected `to`, found `Digits(\"18\")`");
    assert_eq!(
        total("pay 1 to 18, pay 2 to 19").unwrap_err(),
        "byte 13: expected an account with the right check digit, found `19`"
    );
}
