"""Hands out lines of open text for a model to label, and files its answers in models/labels/model-labelled.

A sheet has a numbered line for each passage. Its answer has the same numbers, each with the names in that passage:

    en/wikinews:120 Ada King=PER; Leeds=LOC; Leeds@2=ORG

A name stands for all its uses as whole words, outside longer names; `@2` picks out its second use. `-` means no name.
"""

import argparse
import random
import re
from collections import defaultdict
from pathlib import Path

from held_back import is_held_back
from labels import TYPES, Name, labels_of, labels_path, lines_of, write_labels
from student import guesses

LONGEST_PASSAGE = 600
INNER_CAPITAL = re.compile(r"[^.!?] [A-ZÀ-Þ]\w")
ANSWER = re.compile(rf"(.+?)(?:@(\d+))?=({'|'.join(TYPES)})")


def disputed(binary: Path, source: str, lines: list[str]) -> set[int]:
    """The lines on which Dateline and the teacher disagree."""
    silver = labels_of("silver", source, lines)
    found = guesses(binary, source[:2], [lines[at] for at in silver])
    return {at for (at, names), own in zip(silver.items(), found, strict=True) if set(names) != own.keys()}


def print_sheet(corpora: Path, source: str, words: int, student: Path | None) -> None:
    lines = lines_of(corpora, source)
    wanted = disputed(student, source, lines) if student else set(range(len(lines)))
    indices = sorted(wanted - labels_of("model-labelled", source, lines).keys())
    random.Random(source).shuffle(indices)
    for index in indices:
        line = lines[index]
        if len(line) <= LONGEST_PASSAGE and INNER_CAPITAL.search(line) and not is_held_back(corpora, source[:2], line):
            print(f"{source}:{index} {line}")
            words -= len(line.split())
            if words <= 0:
                return


def place(text: str, answer: str) -> list[Name]:
    """Where the names of an answer stand in `text`."""
    names = list[Name]()
    items = [ANSWER.fullmatch(item.strip()) for item in answer.split("; ") if item.strip() != "-"]
    if not all(items):
        raise ValueError("write each name as NAME=TYPE, with `; ` between")
    for item in sorted(filter(None, items), key=lambda item: (-len(item[1]), not item[2])):
        uses = list(re.finditer(rf"(?<![^\W_]){re.escape(item[1])}(?![^\W_])", text))
        uses = uses[int(item[2]) - 1 : int(item[2])] if item[2] else uses
        if not uses:
            raise ValueError(f"{item[0]} is not in the passage")
        for start, end in (use.span() for use in uses):
            if not any(name.start < end and start < name.end for name in names):
                names.append(Name(start, end, item[3]))
    return sorted(names)


def file_answers(corpora: Path, answers: list[Path]) -> None:
    by_source = defaultdict[str, dict[int, str]](dict)
    for row in (row for path in answers for row in path.read_text(encoding="utf-8").splitlines() if row):
        number, answer = row.split(" ", 1)
        source, index = number.split(":")
        by_source[source][int(index)] = answer
    for source, own in by_source.items():
        lines = lines_of(corpora, source)
        labels = labels_of("model-labelled", source, lines)
        for at, answer in own.items():
            try:
                labels[at] = place(lines[at], answer)
            except ValueError as error:
                raise SystemExit(f"{source}:{at}: {error}") from None
        write_labels(labels_path("model-labelled", source), lines, labels)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpora", type=Path, help="the corpora folder")
    parser.add_argument("--sample", nargs="+", default=[], metavar="SOURCE=WORDS", help="such as en/wikinews=5000")
    parser.add_argument("--disputed-by", type=Path, metavar="BINARY", help="only where it and the teacher disagree")
    parser.add_argument("--answers", nargs="+", type=Path, default=[], metavar="FILE")
    options = parser.parse_args()
    for source, words in (sample.split("=") for sample in options.sample):
        print_sheet(options.corpora, source, int(words), options.disputed_by)
    file_answers(options.corpora, options.answers)


if __name__ == "__main__":
    main()
