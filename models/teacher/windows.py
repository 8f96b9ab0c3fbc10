"""Cuts documents into stretches that an encoder reads at once, and turns names into tags and back."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from tokenizers import Tokenizer

from labels import TYPES, Document, Name, Passage

TAGS = ["O", *(f"{place}-{name_type}" for name_type in TYPES for place in "BI")]
MOST_PIECES = 160
# Both encoders number their marks so.
OPENING, PADDING, CLOSING = 0, 1, 2
ENDS_A_SENTENCE = re.compile(r"[.!?][\"'”’»)]*$")
# 0 where the column's tag may follow the row's.
TRANSITIONS = np.array([[-1e4 * (tag[0] == "I" and tag[1:] != last[1:]) for tag in TAGS] for last in TAGS])


class Word(NamedTuple):
    """A run of letters and digits, or of punctuation. Its first piece carries its tag."""

    passage: Passage
    start: int
    end: int
    pieces: list[int]


@dataclass
class Window:
    pieces: list[int] = field(default_factory=lambda: [OPENING])
    words: list[Word] = field(default_factory=list)
    # Where each word's first piece is.
    heads: list[int] = field(default_factory=list)

    def add(self, words: list[Word]) -> None:
        last = self.words[-1].passage if self.words else words[0].passage
        # Sentences run on, as in a paragraph. A heading or a list item is set apart.
        if last is not words[0].passage and not ENDS_A_SENTENCE.search(last.text):
            self.pieces.append(CLOSING)
        for word in words:
            self.heads.append(len(self.pieces))
            self.pieces += word.pieces
        self.words += words


def words_of(passage: Passage, tokenizer: Tokenizer) -> list[Word]:
    text, words, spaces = passage.text, list[Word](), list[int]()
    # RoBERTa knows a word by the space before it.
    encoding = tokenizer.encode(" " + text, add_special_tokens=False)
    for piece, spelling, (start, end) in zip(encoding.ids, encoding.tokens, encoding.offsets, strict=True):
        start, end = max(start - 1, 0), end - 1
        start += text[start : start + 1].isspace()
        if spelling in ("▁", "Ġ") or start >= end:
            spaces.append(piece)
        elif words and (start < words[-1].end or (start == words[-1].end and text[start - 1 : start + 1].isalnum())):
            words[-1] = words[-1]._replace(end=end, pieces=[*words[-1].pieces, piece][:24])
        else:
            if words:
                words[-1].pieces.extend(spaces[:1])
            words.append(Word(passage, start, end, [piece]))
            spaces = []
    return words


def parts_of(words: list[Word]) -> Iterator[list[Word]]:
    """A passage whole if it fits in a window, or else cut after sentences."""
    start, size, sentence_end = 0, 0, 0
    for at, word in enumerate(words):
        if size + len(word.pieces) > MOST_PIECES:
            end = sentence_end if sentence_end > start else at
            yield words[start:end]
            start, size = end, sum(len(own.pieces) for own in words[end:at])
        size += len(word.pieces)
        if re.fullmatch(r"[a-z\d)]{3}[.!?;] ", word.passage.text[word.end - 4 : word.end + 1]):
            sentence_end = at + 1
    if words:
        yield words[start:]


def windows_of(document: Document, tokenizer: Tokenizer) -> list[Window]:
    windows = list[Window]()
    for part in (part for passage in document for part in parts_of(words_of(passage, tokenizer))):
        if not windows or len(windows[-1].pieces) + sum(len(word.pieces) for word in part) > MOST_PIECES:
            windows.append(Window())
        windows[-1].add(part)
    for window in windows:
        window.pieces.append(CLOSING)
    return windows


def allowed_tags(word: Word) -> list[bool]:
    """The word's tag, or all that it might have if its corpus may have passed it over."""
    for name in word.passage.names:
        if name.start < word.end and word.start < name.end:
            return [tag == f"{'B' if word.start <= name.start else 'I'}-{name.type}" for tag in TAGS]
    types = [gap.type for gap in word.passage.gaps if gap.start < word.end and word.start < gap.end]
    return [tag == "O" or tag[2:] in types for tag in TAGS]


def best_tags(scores: NDArray[np.float32]) -> list[int]:
    """The best tags in which each I follows a tag of its type."""
    best, ways_back = TRANSITIONS[0] + scores[0], []
    for own in scores[1:]:
        totals = best[:, None] + TRANSITIONS
        ways_back.append(totals.argmax(axis=0))
        best = totals.max(axis=0) + own
    path = [int(best.argmax())]
    for way_back in reversed(ways_back):
        path.append(int(way_back[path[-1]]))
    return path[::-1]


def add_names(window: Window, scores: NDArray[np.float32]) -> None:
    """Gives the window's passages the names that `scores`, a row for each piece, stand for."""
    for word, tag in zip(window.words, (TAGS[own] for own in best_tags(scores[window.heads])), strict=True):
        names = word.passage.names
        if tag[0] == "I" and names and not word.passage.text[names[-1].end : word.start].strip():
            # A piece may hold the full stop of "U.S." and the comma after it.
            is_stop = re.fullmatch(r"\.\W+", word.passage.text[word.start : word.end])
            names[-1] = names[-1]._replace(end=word.start + 1 if is_stop else word.end)
        elif tag != "O":
            names.append(Name(word.start, word.end, tag[2:]))
