"""Compares the spans in each format with those in the Markdown that pandoc makes of the same file."""

import subprocess
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import pypandoc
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
WRITTEN = [".tex", ".typ", ".docx", ".odt", ".epub", ".ipynb"]
WRITTEN_FROM = ["astropy-apes/*.rst", "shackleton-south/**/chapter-?.xhtml"]

Spans = Counter[tuple[str, str]]


class Agreement(NamedTuple):
    both: Spans
    only_ours: Spans
    only_pandocs: Spans


def pandoc(source: Path, target: Path, *options: str) -> bool:
    """Converts a file, and says whether pandoc could."""
    command = [pypandoc.get_pandoc_path(), source.name, "--from", FORMATS[source.suffix][1], "-o", target, *options]
    return subprocess.run(command, cwd=source.parent, capture_output=True, check=False).returncode == 0


def spans(document: Json) -> Spans:
    """Each span's kind and its letters and digits, since the two files differ in offsets, quotes and dashes."""
    words = ((span["kind"], "".join(token["text"] for token in span["tokens"])) for span in document["spans"])
    return Counter((kind, "".join(filter(str.isalnum, text))) for kind, text in words)


def compare(binary: Path, path: Path) -> Agreement | None:
    with tempfile.TemporaryDirectory() as folder:
        markdown = Path(folder, "draft.md")
        if not pandoc(path, markdown, "--to=gfm", "--wrap=none", "--standalone"):
            return None
        [own] = json_lines([binary, "tag", "--format=json", path])
        language = [f"--language={own['language']}"] if own["language"] in ("en", "es", "it") else []
        [other] = json_lines([binary, "tag", "--format=json", *language, markdown])
    ours, pandocs = spans(own), spans(other)
    return Agreement(ours & pandocs, ours - pandocs, pandocs - ours)


def files(drafts: Path, written: Path) -> Iterator[tuple[str, Path]]:
    """Each file to compare, with its row in the table."""
    for path in sorted(drafts.rglob("*")):
        if path.suffix in FORMATS:
            yield FORMATS[path.suffix][0], path
    for source in sorted(path for pattern in WRITTEN_FROM for path in drafts.glob(pattern)):
        for target in (written / (source.stem + extension) for extension in WRITTEN):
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
    with unpacked_drafts(options.corpora) as drafts, tempfile.TemporaryDirectory() as written:
        listed = list(files(Path(drafts), Path(written)))
        with ThreadPoolExecutor(max_workers=2) as pool:
            results = pool.map(lambda entry: compare(options.binary.resolve(), entry[1]), listed)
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
