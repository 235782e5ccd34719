"""yacc grammars, with the trees that bison's own tables give to random texts. Tokens stand for their names.

    bison.py OUT COUNT       that many random grammars of operators
    bison.py OUT FILE.y…     these grammars
"""

import ast
import math
import random
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

from suite import Case, write

OPERATORS = [f"'{sign}'" for sign in "+-*<=!?:"]
SHAPES = ["e O e"] * 6 + ["O e", "O e", "e O", "e O", "'(' e ')'", "e '[' e ']'", "e O e O e", "e o e", "e o 'x'", "e e"]
SHAPES += ["'i' e 't' e", "'i' e 't' e 'l' e", "'f' e tail", "O body"]
HELPERS = {"o": ["O", "O", "O O"], "tail": ["", "'l' 'x'"], "body": ["e"]}


def make(chance: random.Random) -> str:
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
    return text


class Tables:
    """What bison makes of a grammar."""

    def __init__(self, grammar: str) -> None:
        # Each production as its rule and its symbols, and each state's kind of action and argument on each symbol.
        self.productions: list[tuple[str, list[str]]] = []
        self.states: list[dict[str, tuple[str, str]]] = []
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "g.y").write_text(grammar)
            header = ["--header"] * ("api.header.include" in grammar)
            subprocess.run(["bison", "-Wnone", "--xml=g.xml", *header, "g.y"], cwd=folder, check=True)
            for _, element in ElementTree.iterparse(Path(folder, "g.xml")):
                self.read(element)
        self.start, self.end = self.productions[0][1]
        self.blank = "\t" if any({"' '", '" "'} & {*symbols} for _, symbols in self.productions) else " "
        self.heights = self.find_heights()
        self.choices: dict[str, list[list[str]]] = defaultdict(list)
        for name, symbols in self.productions:
            self.choices[name] += [symbols] * (self.height(symbols) < math.inf)

    def read(self, element: ElementTree.Element) -> None:
        if element.tag == "rule":
            self.productions.append((element.findtext("lhs", ""), [it.text or "" for it in element.findall("rhs/symbol")]))
        elif element.tag == "state":
            reductions = element.iterfind(".//reduction[@enabled='true']")
            actions = {it.attrib["symbol"]: ("shift", it.attrib["state"]) for it in element.iter("transition")}
            actions |= {it.attrib["symbol"]: ("reduce", it.attrib["rule"]) for it in reductions}
            self.states.append(actions | {it.attrib["symbol"]: ("error", "") for it in element.iter("error")})
            element.clear()

    def find_heights(self) -> dict[str, float]:
        """The least height of each rule's trees."""
        heights = dict.fromkeys(["error", self.end, *(name for name, _ in self.productions)], math.inf)
        while True:
            before = dict(heights)
            for name, symbols in self.productions:
                heights[name] = min(heights[name], 1 + max((heights.get(it, 0) for it in symbols), default=0))
            if heights == before:
                return heights

    def height(self, symbols: list[str]) -> float:
        return max((self.heights.get(symbol, 0) for symbol in symbols), default=0)

    def sentence(self, chance: random.Random, freedom: int) -> list[str]:
        """Makes so many choices at random, in random places, and ends each other rule as soon as it can."""
        symbols = [self.start]
        while rules := [at for at, symbol in enumerate(symbols) if symbol in self.choices]:
            at, freedom = chance.choice(rules), freedom - 1
            choices = self.choices[symbols[at]]
            lowest = [it for it in choices if self.height(it) < self.heights[symbols[at]]]
            # While there is freedom, the last rule left does not end the sentence.
            growing = [it for it in choices if len(rules) > 1 or self.height(it) > 0]
            symbols[at : at + 1] = chance.choice(growing or choices if freedom > 0 else lowest)
        return symbols

    def parse(self, tokens: list[str]) -> Case:
        words = [ast.literal_eval(token) if token[0] in "'\"" else token for token in tokens]
        starts = [len(self.blank.join([*words[:at], ""]).encode()) for at in range(len(words) + 1)]
        groups: dict[str, list[tuple[int, int]]] = defaultdict(list)
        stack, at = [(0, 0)], 0
        while True:
            actions = self.states[stack[-1][0]]
            kind, argument = actions.get([*tokens, self.end, ""][at]) or actions.get("$default", ("error", ""))
            if kind == "error" or argument == "accept":
                return Case(self.start, self.blank.join(words), kind != "error", dict(groups), is_whole=True)
            if kind == "shift":
                stack.append((int(argument), at))
                at += 1
            else:
                name, symbols = self.productions[int(argument)]
                start = stack[-len(symbols)][1] if symbols else at
                del stack[len(stack) - len(symbols) :]
                stack.append((int(self.states[stack[-1][0]][name][1]), start))
                groups[name].append((starts[start], starts[at] - 1) if start < at else (0, 0))


def judge(folder: Path, grammar: str, count: int, freedom: int) -> None:
    tables, chance = Tables(grammar), random.Random(0)
    sentences = dict.fromkeys(tuple(tables.sentence(chance, chance.randint(1, freedom))) for _ in range(count))
    write(folder, {"grammar.y": grammar}, [tables.parse(list(tokens)) for tokens in sentences])


def main() -> None:
    out, arguments = Path(sys.argv[1]), sys.argv[2:]
    if arguments[0].isdigit():
        for seed in range(int(arguments[0])):
            judge(out / f"{seed:04}", make(random.Random(seed)), count=200, freedom=9)
    else:
        for path in map(Path, arguments):
            judge(out / path.stem, path.read_text(errors="replace"), count=2000, freedom=40)


if __name__ == "__main__":
    main()
