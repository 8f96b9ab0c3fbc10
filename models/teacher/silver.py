"""Has a teacher label the open text, into models/labels/silver. Run it again to go on where it stopped."""

import argparse
import random
import time
from pathlib import Path

from held_back import is_held_back
from labels import Passage, indices_by_document, labels_of, labels_path, lines_of, write_labels
from student import guesses
from teacher import Teacher

# How many words of each text to label; None for all. The 18F blog is left out, since its posts are among the drafts.
SOURCES = {
    "en/blog-carpentries": None,
    "en/blog-cc": None,
    "en/handbook-tts": None,
    "en/wikinews": None,
    "en/fiction-scp": None,
    "en/meetings-ethereum": 200_000,
    "en/technical": 350_000,
    "en/novels": 400_000,
    "en/oanc": 400_000,
    "en/wikipedia-2021": 1_200_000,
    "en/wikipedia-2018": 850_000,
    "es/wikipedia": None,
    "es/wikipedia-sentences": None,
    "es/ntrex-news": None,
    "es/parlamint": None,
    "es/novels": 150_000,
    "it/wikinews": None,
    "it/wikipedia-sentences": None,
    "it/wikipedia-passages": None,
    "it/wikipedia-cities": None,
    "it/ntrex-news": None,
    "it/novels": 250_000,
}
SECONDS_BETWEEN_SAVES = 120


def most_doubted(binary: Path, language: str, lines: list[str], words: int) -> list[list[int]]:
    """Documents of so many words in all. The less sure Dateline is of one, the likelier it is drawn."""
    documents, chance = list(indices_by_document(lines)), random.Random(0)
    texts = ["\n\n".join(lines[at] for at in document) for document in documents]
    draws = []
    for document, text, names in zip(documents, texts, guesses(binary, language, texts), strict=True):
        doubt = sum(1 - confidence for confidence in names.values())
        draws.append((chance.expovariate((doubt + 0.01) / len(text)), len(text.split()), document))
    chosen = []
    for _, size, document in sorted(draws):
        if words > 0:
            chosen.append(document)
        words -= size
    return chosen


def label(source: str, teacher: Teacher, binary: Path, corpora: Path) -> None:
    lines, words = lines_of(corpora, source), SOURCES[source]
    labels = labels_of("silver", source, lines)
    documents = most_doubted(binary, source[:2], lines, words) if words else list(indices_by_document(lines))
    model_labelled, saved_at = labels_of("model-labelled", source, lines), time.monotonic()
    for document in documents:
        wanted = (at for at in document if at not in labels and at not in model_labelled)
        passages = {at: Passage(lines[at]) for at in wanted if not is_held_back(corpora, source[:2], lines[at])}
        teacher.label(list(passages.values()))
        labels |= {at: passage.names for at, passage in passages.items()}
        if time.monotonic() > saved_at + SECONDS_BETWEEN_SAVES or document is documents[-1]:
            write_labels(labels_path("silver", source), lines, labels)
            saved_at = time.monotonic()
            print(f"{source}: {sum(len(lines[at].split()) for at in labels)} words", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the corpora folder")
    parser.add_argument("teachers", type=Path, help="the folder that the teachers are kept in")
    parser.add_argument("texts", nargs="+", help="a language, or a text such as en/wikinews")
    parser.add_argument("--binary", type=Path, default=Path("target/release/dateline"))
    options = parser.parse_args()
    for source in (source for text in options.texts for source in SOURCES if text in (source, source[:2])):
        label(source, Teacher(options.teachers, source[:2]), options.binary, options.corpora)


if __name__ == "__main__":
    main()
