"""Holds the findings on the real drafts to a labelled snapshot, and counts the false alarms in it."""

import contextlib
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from common import ROOT, Json, arguments, json_lines, recorded, show, table, unpacked_drafts

PAGE = "accuracy.md"
SNAPSHOT = ROOT / "tests/data/drafts-findings.tsv"
HEADER = """# What `dateline check` finds in the drafts corpus: path, line, column, rule and label. Model-labelled.
# A finding is `true` if its message is right and a careful editor would change the text or ask the writer.
"""
LABELS = ("true", "false")
UNLABELLED = "?"


class Place(NamedTuple):
    path: str
    line: int
    column: int
    rule: str


Labels = dict[Place, str]


def read_labels(text: str) -> Labels:
    rows = (line.split("\t") for line in text.splitlines() if not line.startswith("#"))
    return {Place(path, int(line), int(column), rule): label for path, line, column, rule, label in rows}


def written(labels: Labels) -> str:
    return HEADER + "".join("\t".join(map(str, [*place, label])) + "\n" for place, label in sorted(labels.items()))


def differences(found: dict[Place, str], labels: Labels) -> Iterator[str]:
    """`found` has each finding's message."""
    for place, message in sorted(found.items()):
        if labels.get(place) not in LABELS:
            yield f"{place.path}:{place.line}:{place.column}: an unlabelled {place.rule}: {message}"
    for place in sorted(labels.keys() - found.keys()):
        yield f"{place.path}:{place.line}:{place.column}: a {place.rule} labelled {labels[place]} has gone"


def figures(labels: Labels, words: int) -> str:
    def row(title: str, own: list[str]) -> list[object]:
        false = own.count("false")
        return [title, len(own), false, f"{100 * false / len(own):.0f}", f"{false * 1e5 / words:.2f}"]

    rules = sorted({place.rule for place in labels})
    rows = [row(f"`{rule}`", [label for place, label in labels.items() if place.rule == rule]) for rule in rules]
    rows.append(row(f"All, in {words / 1e6:.2f} million words", list(labels.values())))
    return table(["Rule", "Findings", "False", "False, %", "False in 100,000 words"], rows)


def review(binary: Path, corpora: Path) -> tuple[list[Json], int]:
    """The findings, and the number of words of prose that were read."""
    with unpacked_drafts(corpora) as folder, contextlib.chdir(folder):
        tokens = subprocess.check_output([binary, "tag", "--format=conll", "."], encoding="utf-8").split("\n")
        words = sum(line[:1].isalnum() for line in tokens)
        return json_lines([binary, "check", "--format=json", "."]), words


def main() -> None:
    options = arguments(__doc__).parse_args()
    findings, words = review(options.binary.resolve(), options.corpora.resolve())
    found = {Place(Path(f["path"]).as_posix(), f["line"], f["column"], f["rule"]): f["message"] for f in findings}
    labels = read_labels(SNAPSHOT.read_text(encoding="utf-8"))
    if options.write:
        labels = {place: labels.get(place, UNLABELLED) for place in found}
        SNAPSHOT.write_text(written(labels), encoding="utf-8")
    if faults := list(differences(found, labels)):
        advice = f"Run with --write, put true or false for each {UNLABELLED} in {SNAPSHOT.name}, and run it again."
        raise SystemExit("\n".join([*faults, advice]))
    new = figures(labels, words)
    show(PAGE, "drafts", new, options.write)
    if new != recorded(PAGE, "drafts"):
        raise SystemExit(f"docs/{PAGE} has other figures: run with --write")


if __name__ == "__main__":
    main()
