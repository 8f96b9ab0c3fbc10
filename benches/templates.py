"""Reads the lines of a `.labelled` file with their slots unfilled, and lines them up with a sentence."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

# Stand-ins, since a copy with another name or number in it is still a copy.
NAME, NUMBER = "<name>", "<number>"
WORD = r"\d+(?:[.,:/-]\d+)*|[^\W\d]+"
PIECE = re.compile(rf"\[(?P<name>[^\]]*)\|[A-Z]+\]|(?P<bracket>[\[\]])|\{{(?P<slot>[^}}]+)\}}|(?P<word>{WORD})")
# A word is known by its first letters, so that another tense or a plural is the same word.
STEM_LETTERS = 5


@dataclass(frozen=True)
class Word:
    key: str
    # Outside every mark, and no number: part of the sentence that was built around them.
    is_frame: bool


@dataclass(frozen=True)
class Slot:
    fillers: frozenset[tuple["Word | Slot", ...]]


Pieces = tuple[Word | Slot, ...]


def key_of(word: str) -> str:
    return NUMBER if word[0].isdigit() else word.lower()[:STEM_LETTERS]


def words_of(sentence: str) -> list[str]:
    return re.findall(WORD, sentence)


@dataclass(frozen=True)
class Template:
    line: int
    text: str
    pieces: Pieces

    def frame_words(self) -> set[str]:
        """The keys of the words around its marks, whichever fillers are drawn."""

        def words(pieces: Pieces) -> Iterator[Word]:
            for piece in pieces:
                if isinstance(piece, Word):
                    yield piece
                else:
                    yield from (word for filler in piece.fillers for word in words(filler))

        return {word.key for word in words(self.pieces) if word.is_frame}

    def words_shared_with(self, words: list[str]) -> int:
        """How many of `words` it has in the same order, when its slots are filled to match."""
        return _line_up(self.pieces, words, [0] * (len(words) + 1))[-1]


def _line_up(pieces: Pieces, words: list[str], shared: list[int]) -> list[int]:
    """Extends a longest common subsequence. `shared[n]` is its length within the first `n` words."""
    for piece in pieces:
        if isinstance(piece, Slot):
            choices = [_line_up(filler, words, shared) for filler in piece.fillers]
            shared = [max(lengths) for lengths in zip(*choices, strict=True)]
            continue
        longer = [0]
        for at, word in enumerate(words):
            matches = word[0].isupper() if piece.key == NAME else piece.key == key_of(word)
            longer.append(max(longer[at], shared[at + 1], shared[at] + matches))
        shared = longer
    return shared


def slots_of(file: str) -> dict[str, list[str]]:
    slots: dict[str, list[str]] = {}
    for name, fillers in re.findall(r"^\$(\S+) = (.*)$", file, re.MULTILINE):
        slots.setdefault(name, []).extend(fillers.split(" | "))
    return slots


def templates_of(file: str) -> list[Template]:
    slots = slots_of(file)

    def parse(text: str, is_marked: bool) -> Pieces:
        pieces: list[Word | Slot] = []
        for piece in PIECE.finditer(text):
            if piece["name"]:
                pieces.append(Word(NAME, is_frame=False))
            elif piece["bracket"]:
                is_marked = piece["bracket"] == "["
            elif piece["slot"]:
                pieces.append(Slot(frozenset(parse(filler, is_marked) for filler in slots[piece["slot"]])))
            else:
                pieces.append(Word(key_of(piece["word"]), is_frame=not is_marked and piece["word"].isalpha()))
        return tuple(pieces)

    lines = enumerate(file.splitlines(), 1)
    return [Template(number, line, parse(line, False)) for number, line in lines if line and line[0] not in "#$"]
