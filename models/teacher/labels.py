"""Labelled passages, and the files that hold them. Needs only the standard library."""

import gzip
import hashlib
import json
import lzma
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

MODELS = Path(__file__).resolve().parent.parent
TYPES = ["PER", "LOC", "ORG", "MISC"]
INLINE_NAME = re.compile(rf"\[([^][|]+)\|({'|'.join(TYPES)})\]")


class Name(NamedTuple):
    start: int
    end: int
    type: str


@dataclass
class Passage:
    text: str
    names: list[Name] = field(default_factory=list)
    # Words that its corpus may have left unlabelled, each with a type that it might have.
    gaps: list[Name] = field(default_factory=list)


Document = list[Passage]
# The names of each labelled line of a text, by the line's index.
Labels = dict[int, list[Name]]


def read_text(path: Path) -> str:
    unpack = {".gz": gzip.decompress, ".xz": lzma.decompress}.get(path.suffix, bytes)
    return unpack(path.read_bytes()).decode()


def lines_of(corpora: Path, source: str) -> list[str]:
    """The lines of a text such as `en/wikinews`. An empty one ends a document."""
    return read_text(corpora / "text" / f"{source}.txt.gz").split("\n")


def checksum(lines: list[str]) -> str:
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]


def write_labels(path: Path, lines: list[str], labels: Labels) -> None:
    """The text's checksum, then a row for each labelled line. Places are steps from the last, which pack well."""
    rows, last_index = [checksum(lines)], 0
    for index, names in sorted(labels.items()):
        ends = [0, *(name.end for name in names)]
        steps = (
            f"{name.start - end},{name.end - name.start},{name.type}" for name, end in zip(names, ends, strict=False)
        )
        rows.append(" ".join([str(index - last_index), *steps]))
        last_index = index
    content = "".join(row + "\n" for row in rows).encode()
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_suffix(".part")
    unfinished.write_bytes(lzma.compress(content) if path.suffix == ".xz" else content)
    unfinished.replace(path)


def read_labels(path: Path, lines: list[str]) -> Labels:
    wanted, *rows = read_text(path).splitlines()
    if wanted != checksum(lines):
        raise SystemExit(f"{path} labels another version of its text")
    labels, index = Labels(), 0
    for step, *names in map(str.split, rows):
        index, end = index + int(step), 0
        labels[index] = []
        for gap, length, name_type in (name.split(",") for name in names):
            start = end + int(gap)
            end = start + int(length)
            labels[index].append(Name(start, end, name_type))
    return labels


def indices_by_document(lines: list[str]) -> Iterator[list[int]]:
    """A text of loose sentences is cut into documents, and so is a long book."""
    most_lines, indices = 60, list[int]()
    for index, line in enumerate([*lines, ""]):
        if indices and (not line or len(indices) == most_lines):
            yield indices
            indices = []
        if line:
            indices.append(index)


def labels_path(kind: str, source: str) -> Path:
    """`kind` is `model-labelled` or `silver`. The silver labels are many, and so packed."""
    return MODELS / "labels" / kind / f"{source}.labels{'.xz' if kind == 'silver' else ''}"


def labelled_sources(kind: str, language: str) -> list[str]:
    pattern = labels_path(kind, f"{language}/*")
    return [f"{language}/{path.name.split('.')[0]}" for path in sorted(pattern.parent.glob(pattern.name))]


def labels_of(kind: str, source: str, lines: list[str]) -> Labels:
    path = labels_path(kind, source)
    return read_labels(path, lines) if path.exists() else {}


def labelled_documents(lines: list[str], labels: Labels) -> list[Document]:
    documents = ([Passage(lines[at], labels[at]) for at in own if at in labels] for own in indices_by_document(lines))
    return [document for document in documents if document]


def inline_passage(line: str) -> Passage:
    """Reads `Ask [Ada|PER].`"""
    passage, copied_to = Passage(""), 0
    for found in INLINE_NAME.finditer(line):
        passage.text += line[copied_to : found.start()]
        passage.names.append(Name(len(passage.text), len(passage.text) + len(found[1]), found[2]))
        passage.text += found[1]
        copied_to = found.end()
    passage.text += line[copied_to:]
    return passage


def written_documents(path: Path) -> list[Document]:
    """Our own drafts: a passage a line, with its names inline, and a blank line between documents."""
    return [list(map(inline_passage, text.splitlines())) for text in read_text(path).strip().split("\n\n")]


def json_line(document: Document) -> str:
    """A document as `dateline train` reads it."""
    text, spans = "", list[dict[str, int | str]]()
    for passage in document:
        spans += [
            {"start": len(text) + start, "end": len(text) + end, "type": own} for start, end, own in passage.names
        ]
        text += passage.text + "\n\n"
    return json.dumps({"text": text, "spans": spans}, ensure_ascii=False) + "\n"
