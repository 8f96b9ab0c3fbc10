"""Trains a model and scores it: on a test set, or by cross-validation."""

import json
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from common import Json, json_lines


@dataclass(frozen=True)
class Bench:
    binary: Path
    corpora: Path
    pool: ThreadPoolExecutor

    def run(self, *command: str | Path, stdin: str = "") -> list[Json]:
        return json_lines([self.binary, *command], stdin)

    def train(self, model: Path, recipe: str, choices: str, corpora: Sequence[str | Path], language: str) -> None:
        command: list[str | Path] = [self.binary, "train", "--recipe", recipe, "--out", model, "--language", language]
        command += [f"--set={choice}" for choice in choices.split()]
        ran = subprocess.run([*command, *corpora], cwd=self.corpora, capture_output=True, encoding="utf-8", check=False)
        if ran.returncode:
            raise SystemExit(ran.stderr.splitlines()[-1])

    def score(self, recipe: str, choices: str, train: Sequence[str], *tests: str, language: str = "en") -> list[Json]:
        with tempfile.NamedTemporaryFile() as model:
            self.train(Path(model.name), recipe, choices, train, language)
            return self.run("eval", "--format=json", "--model", model.name, *(self.corpora / test for test in tests))

    def cross_validate(
        self, recipe: str, choices: str, corpus: str, folds: int, language: str = "en", more: Sequence[str] = ()
    ) -> Json:
        """Tags each fold with a model of the other folds and `more`, and scores them all together."""
        files = sorted((self.corpora / corpus).iterdir())
        documents = self.run("eval", "--texts", self.corpora / corpus)

        def fold(own: int) -> None:
            with tempfile.NamedTemporaryFile() as model:
                others = [file for index, file in enumerate(files) if index % folds != own]
                self.train(Path(model.name), recipe, choices, [*others, *more], language)
                lines = "".join(json.dumps(document) + "\n" for document in documents[own::folds])
                results = self.run("tag", "--input=jsonl", "--language", language, "--model", model.name, stdin=lines)
            for document, result in zip(documents[own::folds], results, strict=True):
                document["spans"] = [span for span in result["spans"] if span["kind"] == "time"]

        list(self.pool.map(fold, range(folds)))
        with tempfile.NamedTemporaryFile("w", suffix=".jsonl") as guesses:
            print(*map(json.dumps, documents), sep="\n", file=guesses, flush=True)
            return self.run("eval", "--format=json", "--guesses", guesses.name, self.corpora / corpus)[0]

    def each(self, variants: dict[str, str], row: Callable[[str], list[str]]) -> list[list[str]]:
        """A row for each variant: its title, then what `row` makes of its choices."""
        return [[title, *cells] for title, cells in zip(variants, self.pool.map(row, variants.values()), strict=True)]


def f1(report: Json, *measures: str) -> str:
    """The first measure has its interval."""
    low, high = report[measures[0]]["interval"]
    scores = [f"{report[measure]['f1']:.1f}" for measure in measures]
    return " / ".join([f"{scores[0]} ({low:.0f}–{high:.0f})", *scores[1:]])
