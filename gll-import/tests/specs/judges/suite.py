"""What the judges write: a folder for each grammar, with its files and a `suite.json` of texts and verdicts."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Case:
    """A text, and whether the rule of this spelling matches it."""

    rule: str
    text: str
    accepted: bool
    # For some rules, the spans of bytes that a node with several children may have.
    groups: dict[str, list[tuple[int, int]]] = field(default_factory=dict)
    # Whether the other rules may have no such node.
    is_whole: bool = False


def write(folder: Path, files: dict[str, str], cases: list[Case]) -> None:
    """Writes a suite. `files` has the text of each source by its name, in the order in which to import them."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    suite = {"files": list(files), "cases": [asdict(case) for case in cases]}
    (folder / "suite.json").write_text(json.dumps(suite), encoding="utf-8")
    print(f"{folder.name}: {len(cases)} texts, {sum(case.accepted for case in cases)} accepted")
