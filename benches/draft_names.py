"""Scores the names in samples of the real drafts, each read in its own file, and fails if they fall."""

import contextlib
import json
from pathlib import Path
from typing import NamedTuple

from common import ROOT, arguments, json_lines, unpacked_drafts
from draft_times import EXCERPT, LANGUAGES, f1, show_or_fail

SAMPLES = ROOT / "tests/data/draft-names"
CALIBRATION_BINS = 10


class Name(NamedTuple):
    path: str
    start: int
    end: int
    type: str

    def overlaps(self, other: "Name") -> bool:
        return self.path == other.path and self.start < other.end and other.start < self.end


# Each name that was found, with its confidence.
Guesses = dict[Name, float]


def labelled_and_tagged(tag: list[str | Path], sample: str) -> tuple[set[Name], Guesses]:
    """The labels of a sample, and what the binary finds in its passages."""
    passages = [json.loads(line) for line in (SAMPLES / f"{sample}.jsonl").read_text(encoding="utf-8").splitlines()]
    extents = [Name(own["path"], own["start"], own["end"], "") for own in passages]
    texts = {path: Path(path).read_bytes().decode() for path in sorted({own.path for own in extents})}

    def bare(path: str, start: int, end: int, name_type: str) -> Name:
        """As in `dateline eval`, a leading "the" and a closing full stop do not count."""
        text = texts[path][start:end]
        return Name(path, start + 4 * text.lower().startswith("the "), end - text.endswith("."), name_type)

    guesses = {
        bare(document["id"], span["start"], span["end"], span["type"]): span["confidence"]
        for document in json_lines([*tag, *texts])
        for span in document["spans"]
        if span["kind"] == "name"
    }
    gold = {bare(own["path"], *span) for own in passages for span in own["spans"]}
    return gold, {guess: own for guess, own in guesses.items() if any(map(guess.overlaps, extents))}


def figures(gold: set[Name], guesses: Guesses) -> str:
    untyped, typed = len({own[:3] for own in gold} & {own[:3] for own in guesses}), len(gold & guesses.keys())
    return " / ".join(f"{f1(len(gold), len(guesses), right, right):.1f}" for right in (untyped, typed))


def calibration_error(gold: set[Name], guesses: Guesses) -> str:
    gaps = [0.0] * CALIBRATION_BINS
    for guess, confidence in guesses.items():
        gaps[min(int(confidence * CALIBRATION_BINS), CALIBRATION_BINS - 1)] += confidence - (guess in gold)
    return f"{100 * sum(map(abs, gaps)) / len(guesses):.1f}"


def print_mistakes(gold: set[Name], guesses: Guesses) -> None:
    def shown(name: Name, excerpt: int = EXCERPT) -> str:
        text = Path(name.path).read_bytes().decode()
        before, after = text[max(name.start - excerpt, 0) : name.start], text[name.end : name.end + excerpt]
        return " ".join(f"{before}[[{text[name.start : name.end]}|{name.type}]]{after}".split())

    for name in sorted(gold - guesses.keys()):
        near = " ".join(f"{shown(guess, 0)} {own:.2f}" for guess, own in guesses.items() if guess.overlaps(name))
        print(f"{shown(name)} => {near or 'missed'}")
    for guess, confidence in guesses.items():
        if not any(map(guess.overlaps, gold)):
            print(f"spurious {confidence:.2f}: {shown(guess)}")


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--mistakes", choices=LANGUAGES, help="list those of a development sample, and stop")
    options = parser.parse_args()
    tag, rows = [options.binary.resolve(), "tag", "--format=json"], list[list[str]]()
    with unpacked_drafts(options.corpora) as folder, contextlib.chdir(folder):
        if options.mistakes:
            return print_mistakes(*labelled_and_tagged(tag, f"{options.mistakes}-dev"))
        for code, language in LANGUAGES.items():
            test, dev = (labelled_and_tagged(tag, f"{code}-{split}") for split in ("test", "dev"))
            rows.append([language, figures(*test), str(len(test[0])), calibration_error(*test), figures(*dev)])
    heading = ["Drafts", "Test sample", "Its names", "Calibration error", "Development sample"]
    show_or_fail("draft-names", heading, rows, options.write)


if __name__ == "__main__":
    main()
