//! Rules named like the prelude's items or the runtime's, and fields named like keywords or variables.

renamed::grammar! {
    #![derive(Debug, Clone, Copy, PartialEq, Eq)]
    skip = " ";
    token Name = r"[a-z]+";

    Option = Some | None;
    Some = "some" Name;
    None = "none";
    Result = Ok | Err;
    Ok = "ok" Box?;
    Err = "err" Error;
    Box = "[" String* "]";
    String = Name;
    Error = "!" => Error | "?" => Output | "self";
    Vec = Span ++ ",";
    #[spanned] Span = Parser Arena;
    Parser = "p";
    Arena -> u8 = "a" =>? { u8::try_from(span.start) };
    Größe = "größe";

    Keywords = type:Name fn:Name r#match:Name self:Name crate:Name gen:Name async:Name left:Name;
    Variables = input:Name arena:Name span:Name tree:Name value:Name slot:Name engine:Name;
    Joined -> usize = type:Name self:Name input:Name value:Name => { r#type.len() + self_.len() + input.len() + value.len() };
}

#[test]
fn prelude_names_are_the_rules_own() {
    let arena = renamed::Arena::new();
    assert_eq!(Option::parse_in("some x", &arena).unwrap(), Option::Some(&Some("x")));
    let inside = Box(&[String("a"), String("b")]);
    assert_eq!(Result::parse_in("ok [a b]", &arena).unwrap(), Result::Ok(&Ok(core::option::Option::Some(&inside))));
    assert_eq!(Result::parse_in("err self", &arena).unwrap(), Result::Err(&Err(Error::Self_)));
    assert_eq!(Vec::parse_in("p a, p a", &arena).unwrap().0[1].value, Span(Parser, 7));
    assert_eq!(Größe::parse("größe").unwrap(), Größe);
}

#[test]
fn keywords_and_variables_are_fields() {
    let arena = renamed::Arena::new();
    let Keywords { r#type, r#fn, r#match, self_, crate_, r#gen, r#async, left } =
        Keywords::parse_in("a b c d e f g h", &arena).unwrap();
    assert_eq!([r#type, r#fn, r#match, self_, crate_, r#gen, r#async, left].concat(), "abcdefgh");
    let variables = Variables::parse_in("a b c d e f g", &arena).unwrap();
    assert_eq!([variables.input, variables.arena, variables.span, variables.engine], ["a", "b", "c", "g"]);
    assert_eq!(Joined::parse("a bb ccc dddd").unwrap(), 10);
}
