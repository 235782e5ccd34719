use crate::Sources;
use crate::check::lint::report::Report;

/// Each warning's name, and the text that it points at.
fn traps(text: &str) -> Vec<String> {
    let mut sources = Sources::new(text.into(), None);
    let grammar = crate::load(&mut sources, &mut |_| unreachable!()).unwrap();
    let mut report = Report::new(&grammar);
    super::check(&grammar, &sources, &mut report);
    report.finish().iter().map(|it| format!("{} {}", it.lint.name(), sources.text(it.diagnostic.location))).collect()
}

#[test]
fn a_rules_type_hides_another_of_its_name() {
    for (grammar, name) in [
        (r#"Expr -> Expr = "a" => { Expr::A } | "b" => { Expr::B };"#, "Expr"),
        (r#"Expr -> ast::Expr = "a" => { Expr::A };"#, "Expr"),
        (r#"Stmt = "a"; Block -> Vec<(u8, Stmt)> = Stmt => { vec![] };"#, "Stmt"),
        (r#"String = "a"; Text -> String = s:String => { s.into() };"#, "String"),
        (r#"#[derive()] String = "a"; Text -> String = String => { todo!() };"#, "String"),
        (r#"String = "a"; Size -> usize = s:String => { String::from(s).len() };"#, "String"),
        (r#"#[derive()] Map = "a"; Maps -> Map<u8, u8> = Map => { todo!() };"#, "Map"),
        (r#"#[derive()] Default = "a"; Zero -> u8 = Default => { Default::default() };"#, "Default"),
        (r"input [Token]; token Any = _; Token = Any;", "Token"),
    ] {
        assert_eq!(traps(grammar), [format!("shadowed_type {name}")], "{grammar}");
    }
}

#[test]
fn a_name_is_dropped_where_there_is_no_value() {
    for grammar in [
        r#"#[derive()] List = Pair*; Pair = key:"a" "=";"#,
        r#"#[derive()] List = items:r"a" ** (key:",");"#,
        r#"#[derive()] Word = all:text(key:r"a" "b");"#,
        r#"Size -> usize = !(key:"b") word:r"a" => { word.len() };"#,
    ] {
        assert_eq!(traps(grammar), ["unused_field key"], "{grammar}");
    }
}

#[test]
fn a_choice_of_operators_is_dropped_unless_it_is_named() {
    for alternative in [r#"E ("+" | "-") E"#, r#"("+" | "-") E"#, r#"a:E ("+" | "-") b:E"#] {
        let found = traps(&format!(r#"#[derive()] E = "n" > left {alternative} => Op;"#));
        assert!(
            matches!(&found[..], [only] if only.starts_with("dropped_operator") && only.contains('+')),
            "{found:?}"
        );
    }
}

#[test]
fn what_is_meant_has_no_warning() {
    for grammar in [
        r#"Expr -> ast::Expr = "a" => { ast::Expr::A /* Expr::A */ };"#,
        r#"Expr -> ast::Expr = "a" => { use ast::Expr; Expr::A };"#,
        r#"#[derive()] Expr = r"a" => A; All -> Vec<Expr<'a>> = Expr => { vec![Expr::A("String::from")] };"#,
        r#"#[derive()] Op = "+" => Add; Same -> Op = Op;"#,
        r#"String -> std::string::String = s:r"a" => { String::forest(s); s.into() };"#,
        r#"Item = "a"; All -> Box<dyn Iterator<Item = u8>> = Item => { Item::LIMIT.into() };"#,
        r#"Pair = key:"a" "=";"#,
        r#"#![derive()] Round<X> = "(" inner:X ")"; A = text(Round<"a">); B = pair:(a:A b:A) (c:A | c:A "!");"#,
        r#"#[derive()] E = "n" > left a:E op:("+" | "-") b:E => Op | "go" (";" | ".") => Go;"#,
        r#"E = "n" > left E ("+" | "-") E;"#,
    ] {
        assert_eq!(traps(grammar), [""; 0], "{grammar}");
    }
}
