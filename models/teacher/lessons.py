"""What each teacher learns from: public corpora first, and then mostly the model-labelled text."""

import bisect
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

from labels import Document, Name, Passage


@dataclass(frozen=True)
class Lesson:
    # How many words to draw from each corpus, by its path under names/.
    corpora: dict[str, int]
    # How many times to read each language's model-labelled text.
    model_labelled: dict[str, float]
    # The learning rate falls from the first to the second.
    rates: tuple[float, float]


@dataclass(frozen=True)
class Course:
    encoder: str
    languages: list[str]
    lessons: list[Lesson]


COURSES = {
    "english": Course(
        "FacebookAI/roberta-base",
        ["en"],
        [
            Lesson(
                {
                    "en/uner-ewt/train.conll@2": 100_000,
                    "en/redocred/train.conll": 55_000,
                    "en/crossner/dev.conll": 40_000,
                    "en/fewnerd-part/train.conll.gz": 35_000,
                    "en/litbank/train.conll": 35_000,
                    "en/gum-open/train.conll": 25_000,
                    "en/masc/train.conll": 25_000,
                    "en/wnut17/train.conll": 15_000,
                },
                {},
                (1e-4, 5e-5),
            ),
            Lesson({"en/uner-ewt/train.conll@2": 30_000, "en/litbank/train.conll": 15_000}, {"en": 1.7}, (7e-5, 0)),
        ],
    ),
    "multilingual": Course(
        "FacebookAI/xlm-roberta-base",
        ["es", "it"],
        [
            Lesson(
                {
                    "es/ancora/train.conll.gz": 160_000,
                    "es/meddocan/train.conll.gz": 5_000,
                    "it/xc-translate/train.conll.gz": 8_000,
                    "en/uner-ewt/train.conll@2": 30_000,
                    "en/redocred/train.conll": 25_000,
                    "en/crossner/dev.conll": 25_000,
                },
                {},
                (1e-4, 5e-5),
            ),
            Lesson({"es/ancora/train.conll.gz": 30_000}, {"en": 0.15, "es": 1.7, "it": 1.7}, (8e-5, 0)),
        ],
    ),
}


def passages_of(text: str, spans: list[Name], gaps: list[Name]) -> Document:
    """Cuts a document's text at its blank lines."""
    passages, starts = [Passage(own) for own in text.split("\n\n")], [0]
    for passage in passages:
        starts.append(starts[-1] + len(passage.text) + 2)
    for is_gap, names in enumerate([spans, gaps]):
        for start, end, name_type in names:
            at = bisect.bisect(starts, start) - 1
            own = passages[at].gaps if is_gap else passages[at].names
            own.append(Name(start - starts[at], end - starts[at], name_type))
    return [passage for passage in passages if passage.text]


def public_corpus(binary: Path, corpora: Path, corpus: str) -> list[Document]:
    """Dateline reads the corpus, puts its punctuation back, and brings it to one convention."""
    command = [str(binary), "harmonise", "--language", corpus[:2], str(corpora / "names" / corpus)]
    printed = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
    documents = (json.loads(line) for line in printed.split("\n") if line)
    return [
        passages_of(own["text"], [Name(**span) for span in own["spans"]], [Name(**gap) for gap in own["gaps"]])
        for own in documents
    ]
