"""Compares the spans in each format with those in the Markdown that pandoc makes of the same file."""

import itertools
import os
import re
import subprocess
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import pypandoc  # type: ignore[import-untyped]

from common import Json, arguments, json_lines, show, table, unpacked_drafts

PAGE = "accuracy.md"
TARGET = 95.0
# Each format's name in the table and in pandoc, by its extension.
FORMATS = {
    ".tex": ("LaTeX", "latex"),
    ".typ": ("Typst", "typst"),
    ".rst": ("reStructuredText", "rst"),
    ".adoc": ("AsciiDoc", "asciidoc"),
    ".org": ("Org", "org"),
    ".html": ("HTML", "html"),
    ".xhtml": ("HTML", "html"),
    ".docx": ("Word", "docx"),
    ".epub": ("EPUB", "epub"),
    ".odt": ("OpenDocument", "odt"),
    ".ipynb": ("Jupyter", "ipynb"),
}
# The corpus has few files of these formats or none, so pandoc also writes some of its other drafts in them.
WRITTEN = [".docx", ".odt", ".epub", ".ipynb"]
WRITTEN_FROM = ["astropy-apes/APE[0-4].rst", "shackleton-south/**/chapter-[1-5].xhtml"]

# What a reader of the page sees: its title, its authors and its text.
TEMPLATE = "$title$\n\n$for(author)$$author$\n\n$endfor$$body$\n"
# Pandoc would put the other file's text in their place, and Dateline reads each file by itself.
INCLUDES = re.compile(r"^\s*(\\input\{.*\}|\\include\{.*\}|#include\b.*|include::.*\])\s*$", re.MULTILINE)
# On one line, or up to a closing brace that starts a line.
DEFINITIONS = re.compile(r"^\\newcommand(?:.*\}$|(?s:.*?)^\})", re.MULTILINE)

Spans = Counter[tuple[str, str]]


class Agreement(NamedTuple):
    both: Spans
    only_ours: Spans
    only_pandocs: Spans


def pandoc(source: Path, target: Path, *options: str | Path) -> bool:
    """Converts a file, and says whether pandoc could."""
    command = [pypandoc.get_pandoc_path(), source.name, "--from", FORMATS[source.suffix][1], "-o", target, *options]
    return subprocess.run(command, cwd=source.parent, capture_output=True, check=False).returncode == 0


def make_standalone(path: Path, project: Path) -> None:
    """Takes out the includes, and lets pandoc find what Typst imports from the project's root."""
    if path.suffix in (".tex", ".typ", ".adoc"):
        text = INCLUDES.sub("", path.read_text(encoding="utf-8", errors="replace"))
        root = os.path.relpath(project, path.parent)
        path.write_text(text.replace('#import "/', f'#import "{root}/'), encoding="utf-8")


def macros_for(path: Path) -> str:
    """The definitions that a LaTeX chapter has from its book. Pandoc drops the words given to a macro that it lacks."""
    if path.suffix != ".tex" or "\\documentclass" in path.read_text(encoding="utf-8"):
        return ""
    book = next((folder / "main.tex" for folder in path.parents[:3] if (folder / "main.tex").exists()), None)
    return "\n".join(DEFINITIONS.findall(book.read_text(encoding="utf-8"))) if book else ""


def spans(document: Json) -> Spans:
    """Each span's kind and its letters and digits, since the two files differ in offsets, quotes and dashes."""
    words = ((span["kind"], "".join(token["text"] for token in span["tokens"])) for span in document["spans"])
    return Counter((kind, "".join(filter(str.isalnum, text))) for kind, text in words)


def compare(binary: Path, paths: list[Path], scratch: Path) -> list[Agreement | None]:
    """`None` for a file that pandoc cannot read."""
    template = scratch / "template.gfm"
    template.write_text(TEMPLATE, encoding="utf-8")

    def as_markdown(index: int, own: Json) -> Path | None:
        source, target = Path(own["id"]), scratch / f"{index}-markdown.md"
        if macros := macros_for(source):
            source.write_text(f"{macros}\n\n{source.read_text(encoding='utf-8')}", encoding="utf-8")
        if not pandoc(source, target, "--to=gfm", "--wrap=none", "--template", template):
            return None
        target.write_text(f"---\nlang: {own['language']}\n---\n{target.read_text(encoding='utf-8')}", encoding="utf-8")
        return target

    documents = json_lines([binary, "tag", "--format=json", *paths])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        targets = list(pool.map(as_markdown, itertools.count(), documents))
    others = iter(json_lines([binary, "tag", "--format=json", *filter(None, targets)]))
    pairs = (
        (spans(own), spans(next(others))) if target else None for own, target in zip(documents, targets, strict=True)
    )
    return [pair and Agreement(pair[0] & pair[1], pair[0] - pair[1], pair[1] - pair[0]) for pair in pairs]


def real_files(drafts: Path) -> Iterator[tuple[str, Path]]:
    """Each file to compare, with its row in the table."""
    for path in sorted(drafts.rglob("*")):
        if path.suffix in FORMATS:
            make_standalone(path, drafts / path.relative_to(drafts).parts[0])
            yield FORMATS[path.suffix][0], path


def written_files(drafts: Path, scratch: Path) -> Iterator[tuple[str, Path]]:
    for source in sorted(path for pattern in WRITTEN_FROM for path in drafts.glob(pattern)):
        for target in (scratch / (source.stem + extension) for extension in WRITTEN):
            if pandoc(source, target):
                yield f"{FORMATS[target.suffix][0]}, written by pandoc", target


def f1(agreements: list[Agreement]) -> float:
    both, ours, pandocs = (sum(side.total() for side in sides) for sides in zip(*agreements, strict=True))
    return 200 * both / (2 * both + ours + pandocs)


def row(title: str, results: list[Agreement | None]) -> list[object]:
    read = [result for result in results if result]
    counts = [sum(side.total() for side in sides) for sides in zip(*read, strict=True)]
    return [title, len(read), len(results) - len(read), *counts, f"{f1(read):.1f}"]


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--differences", action="store_true", help="print the spans that only one side has")
    options = parser.parse_args()
    by_row: dict[str, list[Agreement | None]] = defaultdict(list)
    with unpacked_drafts(options.corpora) as drafts, tempfile.TemporaryDirectory() as scratch:
        listed = [*real_files(Path(drafts)), *written_files(Path(drafts), Path(scratch))]
        results = compare(options.binary.resolve(), [path for _, path in listed], Path(scratch))
    for (title, path), result in zip(listed, results, strict=True):
        by_row[title].append(result)
        if options.differences and result and (result.only_ours or result.only_pandocs):
            ours, pandocs = ([words for _, words in side.elements()] for side in result[1:])
            print(f"{title}: {path.name}: ours {ours}, pandoc's {pandocs}")
    titles = sorted(by_row, key=lambda title: ("written" in title, title.lower()))
    real = [result for title in titles if "written" not in title for result in by_row[title]]
    rows = [row(title, by_row[title]) for title in titles]
    rows.insert(sum("written" not in title for title in titles), row("All real files", real))
    heading = ["Format", "Files", "Pandoc fails on", "Spans in both", "Only ours", "Only pandoc's", "F1"]
    show(PAGE, "formats", table(heading, rows), options.write)
    if (score := f1([result for result in real if result])) < TARGET:
        raise SystemExit(f"the real files agree at {score:.1f}, which is under {TARGET}")


if __name__ == "__main__":
    main()
