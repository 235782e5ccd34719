"""Grammars as their specifications print them, with real documents.

    documents.py OUT sparql SPECIFICATION.html TESTS   the verdicts are those of the W3C's test manifests
    documents.py OUT xml SPECIFICATION.html FOLDER     the judge is expat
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
    """The text of some HTML, as it is when copied from a browser."""
    lines = re.sub(r"</tr>|</p>", "\n", re.sub(r"[ \t\r\n]+", " ", markup)).replace("</td>", "\t")
    return html.unescape(re.sub(r"<[^>]*>", "", lines))


def texts(folder: Path, pattern: str) -> list[str]:
    """The different texts of the files that are UTF-8, and not too large."""
    contents = (path.read_bytes() for path in sorted(folder.rglob(pattern)) if path.is_file())
    sound = (data.decode() for data in contents if len(data) <= LARGEST and data.decode(errors="ignore").encode() == data)
    return list(dict.fromkeys(sound))


def sparql(specification: str, tests: Path) -> tuple[str, list[Case]]:
    tables = specification[specification.rindex('<div class="grammarTable">', 0, specification.index("<code>[1]")) :]
    return plain(tables.split("<h2>")[0]), list({case.text: case for case in sparql_cases(tests)}.values())


def sparql_cases(tests: Path) -> Iterator[Case]:
    for manifest in sorted(tests.glob("sparql1[01]/*/manifest.ttl")):
        entries = re.sub(r"(?m)^\s*#.*", "", manifest.read_text())
        for entry in re.split(r"(?=\b(?:a|rdf:type)\s+mf:\w+Test)", entries):
            for name, extension in re.findall(r"<([\w.-]+\.(r[qu]))>", entry):
                rule = "QueryUnit" if extension == "rq" else "UpdateUnit"
                yield Case(rule, (manifest.parent / name).read_text(), "mf:Negative" not in entry.split(";")[0])


def xml(specification: str, folder: Path) -> tuple[str, list[Case]]:
    tables = re.findall(r'(?s)<table class="scrap".*?</table>', specification)
    # A NUL is a sign of UTF-16, which expat decodes by itself.
    documents = [text for text in texts(folder, "*.xml") if is_well_formed(text) and "\0" not in text]
    cut = [text[: len(text) // 2] for text in documents]
    return plain("".join(tables)), [Case("document", text, is_well_formed(text)) for text in documents + cut]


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
