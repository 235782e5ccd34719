"""Grammars as their specifications print them, with real documents.

    documents.py OUT sparql SPECIFICATION.html TESTS   the verdicts are those of the W3C's test manifests
    documents.py OUT xml SPECIFICATION.xml FOLDER      the judge is expat
    documents.py OUT toml toml.abnf FOLDER             the judge is tomllib
"""

import html
import re
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path
from xml.parsers import expat

from suite import Case, write

LARGEST = 20_000


def plain(markup: str) -> str:
    """The text of some HTML or XML."""
    parts = re.split(r"(?s)<!\[CDATA\[(.*?)\]\]>", markup)
    return "".join(it if at % 2 else html.unescape(re.sub(r"<[^>]*>", "", it)) for at, it in enumerate(parts))


def texts(folder: Path, pattern: str) -> list[str]:
    """The different texts of the files that are UTF-8, and not too large."""
    contents = (path.read_bytes() for path in sorted(folder.rglob(pattern)) if path.is_file())
    sound = (data.decode() for data in contents if len(data) <= LARGEST and data.decode(errors="ignore").encode() == data)
    return list(dict.fromkeys(sound))


def sparql(specification: str, tests: Path) -> tuple[str, list[Case]]:
    tables = specification[specification.rindex('<div class="grammarTable">') :].split("<h2>")[0]
    grammar = plain(re.sub(r"</tr>|</p>", "\n", tables.replace("</td>", "\t")))
    return grammar, list({case.text: case for case in sparql_cases(tests)}.values())


def sparql_cases(tests: Path) -> Iterator[Case]:
    for manifest in sorted(tests.glob("sparql1[01]/*/manifest.ttl")):
        entries = re.sub(r"(?m)^\s*#.*", "", manifest.read_text())
        for entry in re.split(r"(?=\b(?:a|rdf:type)\s+mf:\w+Test)", entries):
            for name, extension in re.findall(r"<([\w.-]+\.(r[qu]))>", entry):
                rule = "QueryUnit" if extension == "rq" else "UpdateUnit"
                yield Case(rule, (manifest.parent / name).read_text(), "mf:Negative" not in entry.split(";")[0])


def xml(specification: str, folder: Path) -> tuple[str, list[Case]]:
    lines: list[str] = []
    body = re.sub(r"(?s)<!--(?!').*?-->", "", specification[specification.index("<body>") :])
    for number, production in enumerate(re.findall(r"(?s)<prod\b[^>]*>(.*?)</prod>", body), 1):
        production = re.sub(r"""<(wfc|vc) def=["'](.*?)["']\s*/>""", lambda it: f"[{it[1].upper()}: {it[2]}]", production)
        production = production.replace("</lhs>", " ::= ").replace("<com>", "/* ").replace("</com>", " */")
        lines.append(f"[{number}] " + plain(production.replace("&pic;", "'?>'").replace("&xmlpio;", "'&lt;?xml'")).strip())
    documents = [text for text in texts(folder, "*.xml") if is_well_formed(text)]
    cut = [text[: len(text) // 2] for text in documents]
    return "\n".join(lines), [Case("document", text, is_well_formed(text)) for text in documents + cut]


def is_well_formed(text: str) -> bool:
    try:
        expat.ParserCreate().Parse(text, True)
    except expat.ExpatError:
        return False
    return True


def toml(grammar: str, folder: Path) -> tuple[str, list[Case]]:
    return grammar, [Case("toml", text, True) for text in texts(folder, "*.toml") if is_toml(text)]


def is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return False
    return True


def main() -> None:
    out, language, source, folder = sys.argv[1:]
    read, extension = {"sparql": (sparql, "ebnf"), "xml": (xml, "ebnf"), "toml": (toml, "abnf")}[language]
    grammar, cases = read(Path(source).read_text(errors="replace"), Path(folder))
    write(Path(out) / language, {f"{language}.{extension}": grammar}, cases)


if __name__ == "__main__":
    main()
