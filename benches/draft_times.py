"""Scores the times in samples of the real drafts, each read in its own file, and fails if they fall."""

import contextlib
import json
from pathlib import Path
from typing import NamedTuple

from accuracy import falls_short
from common import ROOT, arguments, json_lines, recorded_rows, show, table, unpacked_drafts

PAGE = "accuracy.md"
SAMPLES = ROOT / "tests/data/draft-times"
LANGUAGES = {"en": "English", "es": "Spanish", "it": "Italian"}
# Characters shown on each side of a mistake.
EXCERPT = 50


class Time(NamedTuple):
    path: str
    start: int
    end: int
    value: str | None
    is_assumed: bool = False

    def overlaps(self, other: "Time") -> bool:
        return self.path == other.path and self.start < other.end and other.start < self.end

    def has_value_of(self, other: "Time") -> bool:
        """`T15`, `T15:00` and `T15:00:00` are equal."""
        own, others = ((time.value or "").replace(":00", "") for time in (self, other))
        return self.overlaps(other) and own == others


def f1(gold: int, guessed: int, found: int, right: int) -> float:
    recall, precision = found / max(gold, 1), right / max(guessed, 1)
    return 200 * recall * precision / (recall + precision) if recall + precision else 0.0


def scores(gold: list[Time], guesses: list[Time]) -> list[float]:
    """Strict, relaxed and value F1. As in `dateline eval`, a label with no value is left out of the last."""
    exact = len({time[:3] for time in gold} & {time[:3] for time in guesses})
    valued = [time for time in gold if time.value]
    judged = [guess for guess in guesses if not any(guess.overlaps(time) for time in gold if not time.value)]
    touched = sum(any(map(time.overlaps, guesses)) for time in gold)
    touching = sum(any(map(guess.overlaps, gold)) for guess in guesses)
    found = sum(any(map(time.has_value_of, judged)) for time in valued)
    right = sum(any(map(guess.has_value_of, valued)) for guess in judged)
    return [
        f1(len(gold), len(guesses), exact, exact),
        f1(len(gold), len(guesses), touched, touching),
        f1(len(valued), len(judged), found, right),
    ]


def labelled_and_tagged(binary: Path, sample: str) -> tuple[list[Time], list[Time]]:
    """The labels of a sample, and what the binary finds in its passages."""
    passages = [json.loads(line) for line in (SAMPLES / f"{sample}.jsonl").read_text(encoding="utf-8").splitlines()]
    gold = [Time(own["path"], start, end, value) for own in passages for start, end, _, value in own["spans"]]
    extents = [Time(own["path"], own["start"], own["end"], None) for own in passages]
    documents = json_lines([binary, "tag", "--format=json", *sorted({own.path for own in extents})])
    guesses = [
        Time(document["id"], span["start"], span["end"], span["value"], span.get("certainty") == "assumed")
        for document in documents
        for span in document["spans"]
        if span["kind"] == "time"
    ]
    return gold, [guess for guess in guesses if any(map(guess.overlaps, extents))]


def figures(gold: list[Time], guesses: list[Time]) -> str:
    """The three scores, with no credit for an assumed value."""
    known = [guess._replace(value=None) if guess.is_assumed else guess for guess in guesses]
    return " / ".join(f"{score:.1f}" for score in scores(gold, known))


def value_where_not_assumed(gold: list[Time], guesses: list[Time]) -> str:
    """The value score without the times that Dateline marks as assumed, and how many labels that leaves out."""
    assumed = [guess for guess in guesses if guess.is_assumed]
    kept = [time for time in gold if not any(map(time.overlaps, assumed))]
    value = scores(kept, [guess for guess in guesses if not guess.is_assumed])[2]
    return f"{value:.1f}, without {len(gold) - len(kept)}"


def print_mistakes(gold: list[Time], guesses: list[Time]) -> None:
    def shown(time: Time) -> str:
        text = Path(time.path).read_bytes().decode()
        before, after = text[max(time.start - EXCERPT, 0) : time.start], text[time.end : time.end + EXCERPT]
        return " ".join(f"{before}[[{text[time.start : time.end]}]]{after} ({Path(time.path).name})".split())

    for time in gold:
        near = [guess.value for guess in guesses if guess.overlaps(time)]
        if not near or (time.value and not any(map(time.has_value_of, guesses))):
            print(f"{time.value} => {near or 'missed'}: {shown(time)}")
    for guess in guesses:
        if not any(map(guess.overlaps, gold)):
            print(f"spurious {guess.value}: {shown(guess)}")


def show_or_fail(name: str, heading: list[str], rows: list[list[str]], write: bool) -> None:
    """Shows a table. Unless it is being recorded, fails if a row's first figures are below the recorded ones."""
    old = recorded_rows(PAGE, name)
    show(PAGE, name, table(heading, rows), write)
    faults = [row for row in rows if not write and falls_short(row[1], old[row[0]][1])]
    if faults:
        raise SystemExit("\n".join(f"{row[0]}: {row[1]}, but docs/{PAGE} has {old[row[0]][1]}" for row in faults))


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--mistakes", choices=LANGUAGES, help="list those of a development sample, and stop")
    options = parser.parse_args()
    binary, rows = options.binary.resolve(), list[list[str]]()
    with unpacked_drafts(options.corpora) as folder, contextlib.chdir(folder):
        if options.mistakes:
            return print_mistakes(*labelled_and_tagged(binary, f"{options.mistakes}-dev"))
        for code, language in LANGUAGES.items():
            test, dev = (labelled_and_tagged(binary, f"{code}-{split}") for split in ("test", "dev"))
            rows.append([language, figures(*test), str(len(test[0])), figures(*dev), value_where_not_assumed(*test)])
    heading = ["Drafts", "Test sample", "Its times", "Development sample", "Test value where not assumed"]
    show_or_fail("draft-times", heading, rows, options.write)


if __name__ == "__main__":
    main()
