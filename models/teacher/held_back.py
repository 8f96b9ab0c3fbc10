"""Tells which lines of plain text also stand in a split that is kept for measuring."""

import functools
import re
from collections.abc import Iterator
from pathlib import Path

from labels import read_text

# Text that shares this many words in a row is the same text.
RUN = 10
WORD = re.compile(r"[^\W_]+")


def runs(text: str) -> Iterator[int]:
    words = WORD.findall(text.lower())
    return map(hash, zip(*(words[start:] for start in range(RUN)), strict=False))


@functools.cache
def held_back_runs(corpora: Path, language: str) -> set[int]:
    folder = corpora / "names" / language
    # WikiNEuRal's development text is offered for training, so nothing here is measured on it.
    splits = [
        *folder.glob("*/test.conll*"),
        *(own for own in folder.glob("*/dev.conll*") if "wikineural" not in own.parts),
    ]
    texts = (" ".join(row.split("\t")[0] for row in read_text(split).split("\n")) for split in splits)
    return {run for text in texts for run in runs(text)}


def is_held_back(corpora: Path, language: str, line: str) -> bool:
    return not held_back_runs(corpora, language).isdisjoint(runs(line))
