"""Fails if a training sentence that we wrote echoes a test or a case, which would flatter the models."""

import argparse
import calendar
import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from accuracy import CORPORA
from common import ROOT
from templates import Template, key_of, templates_of, words_of

LANGUAGES = ["en", "es", "it"]
# Shorter words are mostly articles and prepositions, which any two sentences share.
SHORTEST_TELLING_WORD = 4


@dataclass(frozen=True)
class Likeness:
    """How much of a sentence a template must have to echo it."""

    words: int
    share_of_words: float
    telling_words: int


# Whoever wrote the templates could see the cases and tests, so a loose likeness counts.
TO_A_CASE = Likeness(words=5, share_of_words=0.6, telling_words=2)
# Among thousands of sentences, stock phrases ("declined to comment") match by chance.
TO_A_CORPUS = Likeness(words=7, share_of_words=0.8, telling_words=3)


def stock_words() -> set[str]:
    """Function words, months and weekdays, which say nothing about where a sentence came from."""
    words = [*calendar.month_name[1:], *calendar.day_name, "will", "would", "have", "been"]
    for language in LANGUAGES:
        lists = (ROOT / "src/language" / language / "words.txt").read_text(encoding="utf-8")
        words += words_of(re.findall(r"^sentence-opener = (.*(?:\n  .*)*)", lists, re.MULTILINE)[0])
    return {key_of(word) for word in words}


class Written:
    """The training sentences of one file."""

    def __init__(self, name: str, file: str) -> None:
        self.name, stock = name, stock_words()
        self.by_telling_word: dict[str, list[Template]] = defaultdict(list)
        for template in templates_of(file):
            for key in template.frame_words() - stock:
                if len(key) >= SHORTEST_TELLING_WORD:
                    self.by_telling_word[key].append(template)

    def echoes(self, sentence: str, likeness: Likeness) -> list[Template]:
        words = words_of(sentence)
        # A template for each telling word that it shares with the sentence.
        sharing = [own for key in {key_of(word) for word in words} for own in self.by_telling_word.get(key, [])]
        shared = Counter(template.line for template in sharing)
        close = {own.line: own for own in sharing if shared[own.line] >= likeness.telling_words}
        needed = max(likeness.words, likeness.share_of_words * len(words))
        return [template for _, template in sorted(close.items()) if template.words_shared_with(words) >= needed]


def unmarked(text: str) -> str:
    return re.sub(r"\|[A-Z]+\]|[\[\]]", "", text)


def sentences_of(text: str) -> list[str]:
    return [sentence.strip() for sentence in re.split(r"(?<=[.!?])\s+(?=[A-Z])|\n", text) if sentence.strip()]


def written_drafts(file: Path) -> Written:
    """They are a corpus, written without sight of the cases. Its sentences are numbered, and not its lines."""
    text = re.sub(r"(?<=[.!?]) (?=[A-Z[])", "\n", file.read_text(encoding="utf-8"))
    return Written(f"{file.parent.name}/{file.name}", re.sub("[{}]", "", text))


def case_sentences(file: Path) -> Iterator[str]:
    for case in map(json.loads, file.read_text(encoding="utf-8").splitlines()):
        for text in [case["text"]] if "text" in case else case["files"].values():
            yield from sentences_of(text)


def test_sentences(file: Path) -> Iterator[str]:
    """The prose in a Rust test's strings, without its marks and expected values."""
    for string in re.findall(r'"((?:[^"\\]|\\.)*)"', file.read_text(encoding="utf-8")):
        yield from sentences_of(unmarked(re.sub(" => .*", "", string)).replace("\\n", "\n"))


def timeml_sentences(folder: Path) -> list[str]:
    texts = (re.sub("<[^>]*>", "", file.read_text(encoding="utf-8")) for file in sorted(folder.iterdir()))
    return [sentence for text in texts for sentence in sentences_of(text)]


def echoed(files: list[Written], source: str, sentences: Iterable[str], likeness: Likeness) -> Iterator[str]:
    for sentence in dict.fromkeys(sentences):
        for file in files:
            for template in file.echoes(sentence, likeness):
                yield f"{file.name}:{template.line}: {template.text}\n  echoes {source}: {sentence}"


def faults(cases: list[Path], corpora: Path | None) -> Iterator[str]:
    paths = sorted((ROOT / "models/data").glob("*.labelled"))
    files = [Written(path.name, path.read_text(encoding="utf-8")) for path in paths]
    drafts = list(map(written_drafts, sorted((ROOT / "models/labels/written").glob("*/*.txt"))))
    for path in [*sorted((ROOT / "tests/data").glob("*.jsonl")), *cases]:
        yield from echoed(files, path.name, case_sentences(path), TO_A_CASE)
        yield from echoed(drafts, path.name, case_sentences(path), TO_A_CORPUS)
    for path in sorted((ROOT / "tests/suite").rglob("*.rs")):
        yield from echoed(files, path.name, test_sentences(path), TO_A_CASE)
    for path in sorted((ROOT / "tests/data/values").glob("*.txt")):
        yield from echoed(files, path.name, sentences_of(path.read_text(encoding="utf-8")), TO_A_CASE)
    if not corpora:
        return
    for corpus in (corpus for corpus in CORPORA if corpus.task == "time" and "/test" in corpus.path):
        own = [file for file in files if file.name == f"time-{corpus.language}.labelled"]
        yield from echoed(own, corpus.path, timeml_sentences(corpora / corpus.path), TO_A_CORPUS)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=Path, nargs="+", default=[], help="more files of cases, as in tests/data")
    parser.add_argument("--corpora", type=Path, help="the corpora folder, for its test splits")
    options = parser.parse_args()
    if found := list(faults(options.cases, options.corpora)):
        raise SystemExit("\n".join(found))
    print("No training sentence echoes a test or a case.")


if __name__ == "__main__":
    main()
