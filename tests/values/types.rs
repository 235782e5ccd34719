//! Generated types. Each expected value also pins the type of every field.

use gll::{Arena, Span, Spanned};

fn at<T>(value: T, range: std::ops::Range<usize>) -> Spanned<T> {
    Spanned { value, span: Span::from(range) }
}

#[test]
fn alternatives_make_variants() {
    gll::grammar! {
        skip = r"\s+";
        token Number = r"[0-9]+";

        /// An arithmetic expression.
        #[derive(Debug, PartialEq)]
        Expr = Number              => Num
             | "(" Expr ")"        => _
             > right Expr "^" Expr => Pow
             > "-" Expr            => Neg
             > left lhs:Expr "+" rhs:Expr => Add;
    }
    use Expr::{Add, Neg, Num, Pow};
    let arena = Arena::new();
    let expected = Add { lhs: &Neg(&Pow(&Num("1"), &Num("2"))), rhs: &Num("3") };
    assert_eq!(Expr::parse_in("-1^2 + ((3))", &arena).unwrap(), expected);
}

#[test]
fn lone_names_and_words_label_themselves() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        token Number = r"[0-9]+";
        Item = Number | Pair | "null" | "non-sealed" | "SELECT"i | "self";
        Pair = "<" Number "," Item ">";
    }
    let arena = Arena::new();
    let parse = |text| Item::parse_in(text, &arena).unwrap();
    assert_eq!(parse("<1,2>"), Item::Pair(&Pair("1", &Item::Number("2"))));
    let words = ["null", "non-sealed", "select", "self"].map(parse);
    assert_eq!(words, [Item::Null, Item::NonSealed, Item::Select, Item::Self_]);
}

#[test]
fn a_type_without_borrowed_fields_has_no_lifetime() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        Move = turn:Turn? fast:"!"? end:End;
        Turn = "l" => Left | "r" => Right;
        End = ";";
    }
    let parsed: Move = Move::parse(&String::from("r!;")).unwrap();
    assert_eq!(parsed, Move { turn: Some(Turn::Right), fast: true, end: End });
    assert_eq!(Move::parse(";").unwrap(), Move { turn: None, fast: false, end: End });
}

#[test]
fn named_literals_give_their_text() {
    gll::grammar! {
        skip = " ";
        #[derive(Debug, PartialEq)]
        Line = word:"go"i op:("+" | ">" ">") sign:("+" | "-")? both:("a" "b")? dims:("[" "]")* "+";
    }
    let arena = Arena::new();
    let full = Line { word: "GO", op: "> >", sign: Some("-"), both: true, dims: &["[]", "[ ]"] };
    assert_eq!(Line::parse_in("GO > > - a b [] [ ] +", &arena).unwrap(), full);
    let bare = Line { word: "go", op: "+", sign: None, both: false, dims: &[] };
    assert_eq!(Line::parse_in("go + +", &arena).unwrap(), bare);
}

#[test]
fn lists_options_and_groups_nest() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        token Word = r"[a-z]+";
        Table = "{" (Word "=" Cell) ** "," "}" ("[" Cell* "]")+ ("#" Word?)?;
        Cell = r"[0-9]";
    }
    let arena = Arena::new();
    let expected = Table(&[("a", &Cell("1")), ("b", &Cell("2"))], &[&[Cell("3"), Cell("4")], &[]], Some(None));
    assert_eq!(Table::parse_in("{a=1,b=2}[34][]#", &arena).unwrap(), expected);
    assert_eq!(Table::parse_in("{}[]#x", &arena).unwrap(), Table(&[], &[&[]], Some(Some("x"))));
}

#[test]
fn a_separator_gives_no_value() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        Evens = Digit ++ Digit;
        Digit = r"[0-9]";
    }
    assert_eq!(Evens::parse_in("01234", &Arena::new()).unwrap(), Evens(&[Digit("0"), Digit("2"), Digit("4")]));
}

#[test]
fn choices_share_a_type_or_make_an_option() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        token Word = r"[a-z]";
        Call = (Word | "$") ("(" Body ")" | "[" Body "]") (Body | ";");
        Body = r"[0-9]";
    }
    let arena = Arena::new();
    assert_eq!(Call::parse_in("f(1)2", &arena).unwrap(), Call("f", &Body("1"), Some(&Body("2"))));
    assert_eq!(Call::parse_in("$[3];", &arena).unwrap(), Call("$", &Body("3"), None));
}

#[test]
fn names_inside_groups_are_fields_of_the_alternative() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        token Word = r"[a-z]";
        Decl = Word ("=" init:Digit)? ("," keys:Word values:Digit)* (":" word:Word | "#" digit:Digit) pair:(a:Word Word b:Word);
        Digit = r"[0-9]";
    }
    let expected = Decl {
        init: Some(&Digit("1")),
        keys: &["a", "b"],
        values: &[Digit("2"), Digit("3")],
        word: None,
        digit: Some(&Digit("4")),
        pair: ("p", "r"),
    };
    assert_eq!(Decl::parse_in("x=1,a2,b3#4pqr", &Arena::new()).unwrap(), expected);
}

#[test]
fn plain_rules_and_text_give_what_they_matched() {
    gll::grammar! {
        skip = " ";
        #[derive(Debug, PartialEq)]
        Use = Digit Path text(Digit ("," Digit)*) Nothing Digit;
        Path = r"[a-z]+" ++ "." Digit? ";";
        Nothing = ();
        #[derive(Debug, PartialEq)]
        Digit = "#" r"[0-9]";
    }
    let arena = Arena::new();
    let parsed = Use::parse_in("#0  a . b #1;  #2 , #3  #4", &arena).unwrap();
    assert_eq!(parsed, Use(&Digit("0"), "a . b #1;", "#2 , #3", "", &Digit("4")));
    assert_eq!(Path::parse_in(" a.b; ", &arena).unwrap(), "a.b;");
}

#[test]
fn plain_bnf_gives_its_text() {
    gll::grammar! {
        skip = " ";
        S = "a" S "b" | ();
        #[spanned]
        T = S;
    }
    let arena = Arena::new();
    assert_eq!(S::parse_in(" a ab b ", &arena).unwrap(), "a ab b");
    assert_eq!(S::parse_in(" ", &arena).unwrap(), "");
    assert_eq!(T::parse_in(" ab ", &arena).unwrap(), at("ab", 1..3));
}

#[test]
fn a_rule_that_only_hands_on_has_the_type_of_its_value() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        Entry = Boxed Quoted quote:"'";
        Pair = Boxed Quoted;
        Boxed = "[" Boxed "]" => _ | Wrapped => _;
        Wrapped = "(" Digit ")" => _;
        Quoted = "'" r"[a-z]+" "'" => _;
        Digit = r"[0-9]";
    }
    let arena = Arena::new();
    assert_eq!(Pair::parse_in("[[(1)]]'ab'", &arena).unwrap(), Pair(&Digit("1"), "ab"));
    assert_eq!(Boxed::parse_in("(2)", &arena).unwrap(), Digit("2"));
    assert_eq!(Entry::parse_in("(2)'a''", &arena).unwrap(), Entry { quote: "'" });
}

#[test]
fn spanned_wraps_every_use() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        skip = " ";
        #[spanned] token Word = r"[a-z]+";
        #[spanned] Term = Word | "(" Term ")" => _ | "[" Term* "]" => List | "-" Term => Neg;
        #[spanned] Flag = on:"!"?;
        Line = Flag Term Flag ";";
    }
    let arena = Arena::new();
    let parsed = Term::parse_in(" -[ (a) ] ", &arena).unwrap();
    assert_eq!(parsed, at(Term::Neg(at(&Term::List(&[at(Term::Word(at("a", 5..6)), 4..7)]), 2..9)), 1..9));

    let Line(before, _, after) = Line::parse_in("  a  ;", &arena).unwrap();
    assert_eq!((before, after), (at(&Flag { on: false }, 2..2), at(&Flag { on: false }, 3..3)));
}

#[test]
fn an_empty_match_that_opens_a_filter_lies_before_the_gap() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        skip = " ";
        #[spanned] Flag = on:"!"?;
        Line = "a" longest(Flag "b");
    }
    let arena = Arena::new();
    let expected = Line(at(&Flag { on: false }, 1..1));
    assert_eq!(Line::parse_in("a   b", &arena).unwrap(), expected);
    assert_eq!(Line::forest("a   b").unwrap().values_in(&arena).next().unwrap().unwrap(), expected);
}

#[test]
fn templates_and_extensions_give_values() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        Between<Open, X, Close> = Open X ** "," Close;
        Value = r"[0-9]" => Digit | Between<"[", Value, "]"> => List;
        Value |= items:Between<"{", r"[a-z]", "}"> => Set;
    }
    let expected = Value::List(&[Value::Digit("1"), Value::Set { items: &["a", "b"] }]);
    assert_eq!(Value::parse_in("[1,{a,b}]", &Arena::new()).unwrap(), expected);
}

#[test]
fn a_skipped_rule_needs_no_labels() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        skip = Comment;
        Comment = "(" Comment* ")" | "~" "~";
        Pair = r"[a-z]" r"[a-z]";
    }
    assert_eq!(Pair::parse_in("a(()~~)b", &Arena::new()).unwrap(), Pair("a", "b"));
}

#[test]
fn a_parser_outlives_its_inputs() {
    gll::grammar! {
        #[derive(Debug, PartialEq)]
        Word = r"[a-z]+";
    }
    let mut parser: gll::Parser<Word> = Word::parser();
    let mut arena = Arena::new();
    for text in ["one", "two"].map(String::from) {
        assert_eq!(parser.parse_in(&text, &arena).unwrap(), Word(&text));
        arena.reset();
    }
}

#[test]
fn filters_and_counts_leave_only_their_own_values() {
    gll::grammar! {
        #![derive(Debug, PartialEq)]
        #[allow(gll::dead_alternative)]
        Line = &Digit !(Digit "!") Digit{2,3} ":" longest(Digit*) Digit* ":" (Digit - "0") (Pair / Pair) Maybe{2};
        Pair = Digit Digit;
        Maybe = Digit?;
        Digit = r"[0-9]";
    }
    let [one, two, three] = [Digit("1"), Digit("2"), Digit("3")];
    let maybes = [Maybe(Some(&three)), Maybe(None)];
    let expected = Line(&[Digit("1"), Digit("2")], &[Digit("3")], &[], &one, &Pair(&two, &two), &maybes);
    assert_eq!(Line::parse_in("12:3:1223", &Arena::new()).unwrap(), expected);
}
