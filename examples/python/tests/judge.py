"""For each path on standard input, prints the statements and expressions that `ast` finds, or `rejected`.

A node is printed as `Kind:start:end`, in bytes of the file as UTF-8.
"""

import ast
import io
import itertools
import sys
import tokenize
import warnings
from collections.abc import Iterator
from pathlib import Path


def children(node: ast.AST) -> Iterator[ast.AST]:
    """Those that have a counterpart: see the classes of difference in the README."""
    if isinstance(node, ast.JoinedStr):
        for field in node.values:
            if isinstance(field, ast.FormattedValue):
                yield field.value
                yield from children(field.format_spec) if field.format_spec else ()
    elif not isinstance(node, ast.pattern):
        yield from ast.iter_child_nodes(node)


def describe(source: bytes) -> str:
    try:
        pending: list[ast.AST] = [ast.parse(source)]
    except (SyntaxError, ValueError):
        return "rejected"
    encoding, _ = tokenize.detect_encoding(io.BytesIO(source.replace(b"\r", b"\n")).readline)
    lines = source.decode(encoding).encode().splitlines(keepends=True)
    starts = list(itertools.accumulate(map(len, lines), initial=3 if encoding == "utf-8-sig" else 0))
    found = []
    while pending:
        node = pending.pop()
        pending.extend(children(node))
        if isinstance(node, ast.stmt | ast.expr) and node.end_lineno and node.end_col_offset is not None:
            start, end = starts[node.lineno - 1] + node.col_offset, starts[node.end_lineno - 1] + node.end_col_offset
            found.append(f"{type(node).__name__}:{start}:{end}")
    return " ".join(found)


assert sys.version_info[:2] == (3, 13), "the judge has to be CPython 3.13"
warnings.simplefilter("ignore")
for path in sys.stdin.read().splitlines():
    print(describe(Path(path).read_bytes()))
