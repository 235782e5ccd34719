"""`rfcs.py OUT [COUNT]`: the RFC grammars of the package `abnf`, with its verdicts on made-up sentences.

Each rule gets COUNT sentences that are derived from the package's own objects, and a damaged copy of each.
"""

import importlib
import pkgutil
import random
import sys
from functools import cache
from pathlib import Path

import abnf.grammars
from abnf.parser import Alternation, Concatenation, Literal, Option, ParseError, Parser, Repetition, Rule
from suite import Case, write

LONGEST = 100


class GaveUp(Exception):
    """A derivation met prose, or went too deep."""


def derive(parser: Parser, chance: random.Random, depth: int = 0) -> str:
    if depth > 150:
        raise GaveUp
    if isinstance(parser, Rule):
        return derive(parser.definition, chance, depth + 1)
    if isinstance(parser, Option):
        return derive(parser.parser, chance, depth + 1)
    if isinstance(parser, Alternation):
        return derive(chance.choice(parser.parsers), chance, depth + 1)
    if isinstance(parser, Concatenation):
        return "".join(derive(part, chance, depth + 1) for part in parser.parsers)
    if isinstance(parser, Repetition):
        count = parser.repeat.min
        while count != parser.repeat.max and chance.random() < 5 / (8 + depth):
            count += 1
        return "".join(derive(parser.element, chance, depth + 1) for _ in range(count))
    if isinstance(parser, Literal) and isinstance(parser.value, tuple):
        first, last = map(ord, parser.value)
        return chr(chance.choice([first, last, chance.randint(first, last)]))
    if isinstance(parser, Literal):
        return parser.value if parser.case_sensitive else chance.choice([parser.value, parser.value.swapcase()])
    raise GaveUp


def damage(text: str, chance: random.Random) -> str:
    at = chance.randint(0, len(text))
    old = text[at : at + 1]
    # The Kelvin sign and the long s fold to ASCII letters in Unicode, but not in ABNF.
    other = chance.choice(" \t\r\n\"(),-./09:;=@Az\\\x00\x7f\xff\u0100\u212a\u017f")
    neighbour = chr(min(ord(old) + 1, 0xD7FF)) if old else other
    return text[:at] + chance.choice(["", old * 2, old.swapcase(), neighbour, other, other + old]) + text[at + 1 :]


def accepts(rule: Rule, text: str) -> bool:
    try:
        rule.parse_all(text)
    except ParseError:
        return False
    return True


def stem(grammar: type[Rule]) -> str:
    return (grammar.__module__.rsplit(".", 1)[-1] + grammar.__name__.removesuffix("Rule")).lower()


@cache
def sources(grammar: type[Rule]) -> dict[str, str]:
    """The text of a grammar and of all that it draws on. What the package imports is prose, as it is in an RFC."""
    text = grammar.grammar if isinstance(grammar.grammar, str) else "\n".join(grammar.grammar)
    others: dict[str, str] = {}
    for name, rule in vars(grammar).get("_imported_rules", ()):
        if not any(line.split("=")[0].strip().lower() == name.lower() for line in text.splitlines()):
            text += f"\n{name} = <{rule.name}, see {stem(type(rule))}>"
        others |= sources(type(rule)) if type(rule) is not Rule else {}
    return {f"{stem(grammar)}.abnf": text + "\n"} | others


def cases(grammar: type[Rule], count: int) -> list[Case]:
    chance = random.Random(stem(grammar))
    imported = {name.lower() for name, _ in vars(grammar).get("_imported_rules", ())}
    found: list[Case] = []
    for rule in grammar.rules():
        texts: dict[str, None] = {}
        for _ in range(0 if rule.name.lower() in imported else count * 10):
            try:
                text = derive(rule, chance)
            except GaveUp:
                continue
            if len(texts) < 2 * count and len(text) <= LONGEST:
                texts |= dict.fromkeys([text, damage(text, chance)])
        found += [Case(rule.name, text, accepts(rule, text)) for text in texts if text.encode(errors="ignore").decode() == text]
    return found


def main() -> None:
    sys.setrecursionlimit(20_000)
    out, count = Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 10
    for module in pkgutil.iter_modules(abnf.grammars.__path__):
        if module.name != "misc":
            grammar = importlib.import_module(f"abnf.grammars.{module.name}").Rule
            write(out / module.name, sources(grammar), cases(grammar, count))


if __name__ == "__main__":
    main()
