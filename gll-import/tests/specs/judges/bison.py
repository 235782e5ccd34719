"""`bison.py OUT [COUNT]`: random grammars of operators, with the trees that bison's tables give to random texts."""

import random
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from suite import Case, write

Production = tuple[str, list[str]]
# For each state, the kind and the argument of its action on each symbol.
Table = list[dict[str, tuple[str, str]]]

OPERATORS = [f"'{sign}'" for sign in "+-*<=!?:"]
SHAPES = ["e O e"] * 6 + ["O e", "O e", "e O", "e O", "'(' e ')'", "e '[' e ']'", "e O e O e", "e o e", "e o 'x'", "e e"]
SHAPES += ["'i' e 't' e", "'i' e 't' e 'l' e", "'f' e tail", "O body"]
HELPERS = {"o": ["O", "O", "O O"], "tail": ["", "'l' 'x'"], "body": ["e"]}


def make(chance: random.Random) -> tuple[str, list[Production]]:
    def fill(shape: str) -> list[str]:
        return [chance.choice(OPERATORS) if word == "O" else word for word in shape.split()]

    holder = chance.choice(["e", "e", "e", "w"])
    productions = [("e", ["'x'"])] + [("e", ["w"])] * (holder == "w")
    productions += [(holder, fill(shape)) for shape in chance.choices(SHAPES, k=chance.randint(2, 6))]
    used = {symbol for _, symbols in productions for symbol in symbols}
    productions += [(name, fill(shape)) for name, shapes in HELPERS.items() if name in used for shape in shapes]
    productions = [it for at, it in enumerate(productions) if it not in productions[:at]]

    ranked = [token for token in [*OPERATORS, "'['", "'t'", "'l'", "HIGH"] if chance.random() < 0.9 or token == "HIGH"]
    chance.shuffle(ranked)
    text = ""
    for at, token in enumerate(ranked):
        word = chance.choice(["%left", "%left", "%right", "%nonassoc", "%precedence"])
        text += f"\n{word} {token}" if at == 0 or chance.random() < 0.6 else f" {token}"
    text += "\n%%\n"
    for name, symbols in productions:
        prec = f" %prec {chance.choice(ranked)}" if len(symbols) > 1 and chance.random() < 0.15 else ""
        text += f"{name}: {' '.join(symbols)}{prec};\n"
    return text, productions


def tables(grammar: str) -> tuple[Table, dict[str, tuple[str, int]]]:
    """The actions of each state, and the rule and the length of each production."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "g.y").write_text(grammar)
        subprocess.run(["bison", "-Wnone", "--xml=g.xml", "g.y"], cwd=folder, check=True)
        report = ElementTree.parse(Path(folder, "g.xml"))
    rules = {it.attrib["number"]: (it.findtext("lhs", ""), len(it.findall("rhs/symbol"))) for it in report.iter("rule")}
    table: Table = []
    for state in report.iter("state"):
        actions = {it.attrib["symbol"]: ("shift", it.attrib["state"]) for it in state.iter("transition")}
        actions |= {it.attrib["symbol"]: ("reduce", it.attrib["rule"]) for it in state.iterfind(".//reduction[@enabled='true']")}
        table.append(actions | {it.attrib["symbol"]: ("error", "") for it in state.iter("error")})
    return table, rules


def parse(table: Table, rules: dict[str, tuple[str, int]], tokens: list[str]) -> Case:
    text, groups = "".join(token[1] for token in tokens), {name: [] for name, _ in rules.values() if name != "$accept"}
    stack, at = [(0, 0)], 0
    while True:
        actions = table[stack[-1][0]]
        kind, argument = actions.get([*tokens, "$end", ""][at]) or actions.get("$default", ("error", ""))
        if kind == "error" or argument == "accept":
            return Case("e", text, kind != "error", groups if kind != "error" else {})
        if kind == "shift":
            stack.append((int(argument), at))
            at += 1
        else:
            name, length = rules[argument]
            start = stack[-length][1] if length else at
            del stack[len(stack) - length :]
            stack.append((int(table[stack[-1][0]][name][1]), start))
            groups[name].append((start, at))


def derive(symbol: str, productions: list[Production], chance: random.Random, depth: int) -> list[str]:
    choices = [symbols for name, symbols in productions if name == symbol]
    if not choices:
        return [symbol]
    body = ["'x'"] if symbol == "e" and chance.random() < depth / 4 else chance.choice(choices[symbol == "e" :])
    return [token for it in body for token in derive(it, productions, chance, depth + (symbol == "e"))]


def main() -> None:
    for seed in range(int(sys.argv[2]) if len(sys.argv) > 2 else 300):
        chance = random.Random(seed)
        grammar, productions = make(chance)
        table, rules = tables(grammar)
        sentences = dict.fromkeys(tuple(derive("e", productions, chance, 0)) for _ in range(200))
        cases = [parse(table, rules, list(tokens)) for tokens in sentences if len(tokens) <= 16]
        write(Path(sys.argv[1]) / f"{seed:04}", {"random.y": grammar}, cases)


if __name__ == "__main__":
    main()
