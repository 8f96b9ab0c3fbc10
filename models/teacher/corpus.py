"""Joins the committed labels to their texts, as JSON Lines for `dateline train`. Needs only the standard library.

Writes LANGUAGE.jsonl, which a model labelled by reading, and LANGUAGE-silver.jsonl, which a teacher labelled.
"""

import argparse
from pathlib import Path

from labels import (
    MODELS,
    Document,
    json_line,
    labelled_documents,
    labelled_sources,
    labels_of,
    lines_of,
    written_documents,
)


def joined(corpora: Path, kind: str, language: str) -> list[Document]:
    documents = list[Document]()
    for source in labelled_sources(kind, language):
        lines = lines_of(corpora, source)
        overruled = labels_of("model-labelled", source, lines) if kind == "silver" else {}
        labels = {at: names for at, names in labels_of(kind, source, lines).items() if at not in overruled}
        documents += labelled_documents(lines, labels)
    return documents


def model_labelled(corpora: Path, language: str) -> list[Document]:
    written = sorted(MODELS.glob(f"labels/written/{language}/*.txt"))
    return joined(corpora, "model-labelled", language) + [own for path in written for own in written_documents(path)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the corpora folder")
    parser.add_argument("out", type=Path, help="the folder to write to")
    options = parser.parse_args()
    for language in (folder.name for folder in MODELS.glob("labels/written/*")):
        for name, documents in [
            (language, model_labelled(options.corpora, language)),
            (f"{language}-silver", joined(options.corpora, "silver", language)),
        ]:
            (options.out / f"{name}.jsonl").write_text("".join(map(json_line, documents)), encoding="utf-8")


if __name__ == "__main__":
    main()
