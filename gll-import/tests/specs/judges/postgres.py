"""`postgres.py OUT SOURCE`: `gram.y` from PostgreSQL's source tree, with the verdicts of libpg_query (`pglast` 5).

There are four suites: the regression statements; their tokens, with the trees that bison's tables give them; damaged
copies of some; and random expressions, joins and unions.
"""

import random
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from bison import Tables
from pglast.parser import ParseError, parse_sql_json, scan
from suite import Case, write

TOKENS = Path(__file__).parents[4] / "examples/sql/tokens.gll"
PIECE = re.compile(
    r"""--[^\n]* | /\*.*?\*/ | [eE]'(?:[^'\\]|\\.|'')*' | '[^']*' | "[^"]*" | (\$(?:[^\W\d]\w*)?\$).*?\1
      | \w[\w$]* | \\[^\n]* | \s+ | .""",
    re.S | re.X,
)


def statements(script: str) -> Iterator[str]:
    """Cuts a script as psql does, leaving out its own commands and the data of `COPY`."""
    script = re.sub(r"(?ims)(^\s*\\?copy\b[^\n]*\bstdin\b[^\n]*\n).*?^\\\.$", r"\1", script)
    text, depth = "", 0
    for piece in (match.group() for match in PIECE.finditer(script)):
        word = piece.lower()
        depth += word in ("(", "atomic", "case")
        depth -= depth > 0 and word in (")", "end")
        text += "" if piece.startswith("\\") else piece
        if piece == ";" and depth == 0 or piece.startswith(("\\g", "\\;", "\\crosstabview")):
            yield text.strip()
            text, depth = "", 0


def verdict(text: str) -> bool | None:
    """Whether it parses. There is no verdict where an action or the lexer's own checks refuse it."""
    try:
        parse_sql_json(text)
    except ParseError as error:
        return False if str(error).startswith("syntax error") else None
    return True


def judged(texts: list[str]) -> list[Case]:
    verdicts = [(text, verdict(text)) for text in dict.fromkeys(texts)]
    print(f"{sum(accepted is None for _, accepted in verdicts)} texts have no verdict")
    return [Case("parse_toplevel", text, accepted) for text, accepted in verdicts if accepted is not None]


AHEAD = {"NOT": "BETWEEN IN_P LIKE ILIKE SIMILAR", "NULLS_P": "FIRST_P LAST_P", "WITH": "TIME ORDINALITY"}


def tokens(text: str) -> list[str]:
    """The tokens that the server's lexer hands to its parser, by their names in `gram.y`."""
    names = [token.name for token in scan(text) if not token.name.endswith("_COMMENT")]
    names = [repr(chr(int(name[6:]))) if name.startswith("ASCII_") else name for name in names]
    names = [{"UIDENT": "IDENT", "USCONST": "SCONST"}.get(name, name) for name in names]
    pairs = zip(names, [*names[1:], ""])
    return [f"{name.removesuffix('_P')}_LA" if after in AHEAD.get(name, "").split() else name for name, after in pairs]


def damage(text: str, chance: random.Random) -> str:
    words = [text[token.start : token.end + 1] for token in scan(text) if "COMMENT" not in token.name] or [""]
    at = chance.randrange(len(words))
    words[at : at + 2] = chance.choice([words[at + 1 : at + 2], words[at : at + 2][::-1], [chance.choice(words)]])
    return " ".join(words)


BINARY = "+,-,*,/,%,^,<,>,=,<=,>=,<>,||,OPERATOR(s.+),AND,OR,LIKE,NOT LIKE,ILIKE,SIMILAR TO,AT TIME ZONE"
BINARY += ",IS DISTINCT FROM,IS NOT DISTINCT FROM,BETWEEN m AND,NOT BETWEEN m + n AND"
POSTFIX = "::int,COLLATE c,ISNULL,IS NULL,IS NOT TRUE,IS DOCUMENT,IN (m),NOT IN (m)"
POSTFIX += ",= ANY (m),+ ALL (m),|| ANY (m),LIKE ANY (m),NOT LIKE ALL (m),^ SOME (m)"


def expression(chance: random.Random, size: int) -> list[str]:
    words: list[str] = []
    for _ in range(size):
        while chance.random() < 0.2:
            words.append(chance.choice(["-", "+", "NOT", "@"]))
        words.append(chance.choice("abc"))
        while chance.random() < 0.25:
            words.append(chance.choice(POSTFIX.split(",")))
        words.append(chance.choice(BINARY.split(",")))
        if words[-1].endswith(("LIKE", "TO")) and chance.random() < 0.4:
            words += [*expression(chance, chance.randint(1, 2)), "ESCAPE"]
    return words[:-1] if words[-1] != "ESCAPE" else [*words, "e"]


def joins(chance: random.Random, size: int) -> list[str]:
    words, open_joins = ["t"], 0
    for _ in range(size):
        words += [chance.choice(["JOIN", "LEFT JOIN", "CROSS JOIN", "NATURAL JOIN", "NATURAL FULL JOIN"]), "t"]
        open_joins += words[-2] in ("JOIN", "LEFT JOIN")
        while open_joins and chance.random() < 0.6:
            words.append(chance.choice(["ON a", "USING (a)"]))
            open_joins -= 1
    return words + ["ON a"] * open_joins


def unions(chance: random.Random, size: int) -> list[str]:
    operators = (chance.choice(["UNION", "UNION ALL", "INTERSECT", "EXCEPT"]) for _ in range(size))
    return ["SELECT a", *(word for operator in operators for word in (operator, "SELECT a"))]


def tree(text: str) -> str | None:
    try:
        return re.sub(r'"(stmt_)?location":-?\d+', "", parse_sql_json(text))
    except ParseError:
        return None


def grouped(rule: str, opening: str, words: list[str]) -> Case:
    """The groups of a text are the spans that can be put in parentheses with no change to its tree."""
    text = " ".join([opening, *words])
    starts = [len(" ".join([opening, *words[:at]])) + 1 for at in range(len(words) + 1)]
    spans = [(start, end - 1) for start in starts for end in starts if start < end]
    whole = tree(text)
    groups = [(a, b) for a, b in spans if whole and tree(f"{text[:a]}({text[a:b]}){text[b:]}") == whole]
    return Case("parse_toplevel", text, whole is not None, {rule: groups})


def main() -> None:
    out, source, chance = Path(sys.argv[1]), Path(sys.argv[2]), random.Random(0)
    files = {"gram.y": (source / "src/backend/parser/gram.y").read_text(), "tokens.gll": TOKENS.read_text()}
    scripts = sorted((source / "src/test/regress/sql").glob("*.sql"))
    regression = judged([text for path in scripts for text in statements(path.read_text(errors="replace"))])
    write(out / "regression", files, regression)
    sound = [case.text for case in regression if case.accepted and case.text.isascii()]
    tables = Tables(files["gram.y"])
    sentences = dict.fromkeys(tuple(tokens(text)) for text in sound)
    write(out / "trees", {"gram.y": files["gram.y"]}, [tables.parse(list(sentence)) for sentence in sentences])
    write(out / "damaged", files, judged([damage(text, chance) for text in chance.sample(sound, 20_000)]))
    kinds: list[tuple[str, str, Callable[[random.Random, int], list[str]], int]] = [
        ("a_expr", "SELECT WHERE", expression, 9_000),
        ("joined_table", "SELECT FROM", joins, 500),
        ("simple_select", "", unions, 500),
    ]
    made: list[Case] = []
    for rule, opening, make, count in kinds:
        made += [grouped(rule, opening, make(chance, chance.randint(2, 4))) for _ in range(count)]
    write(out / "operators", files, made)


if __name__ == "__main__":
    main()
