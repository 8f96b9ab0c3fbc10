"""Measures throughput beside the peers, keystrokes, launch, memory and scaling. Needs Linux."""

import importlib
import os
import random
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import peers
from client import Client
from common import arguments, show, table
from cpu_time import cpu_seconds

PAGE = "performance.md"
PAGE_WORDS = 500
HEIDELTIME_CHARACTERS = 90_000
TYPED = "On Friday 3 May 1811 Charlotte Lucas wrote to Mr Darcy from Hunsford, and waited three weeks. "
EDITS = 100_000

Rows = list[list[str]]


def tag_seconds(binary: Path, texts: list[str], runs: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        for index, text in enumerate(texts):
            Path(folder, f"{index}.txt").write_text(text, encoding="utf-8")
        command: list[str | Path] = [binary, "tag", "--format", "json", folder]
        return cpu_seconds(lambda: subprocess.run(command, stdout=subprocess.DEVNULL, check=True), runs)


def crfsuite_seconds(binary: Path, novel: Path) -> float:
    """Its tagger alone, for one CRF, on attributes made beforehand. It learns Dateline's labels."""
    crfsuite = importlib.import_module("pycrfsuite")
    columns = subprocess.check_output([binary, "tag", "--format", "conll", novel], encoding="utf-8")
    sentences = [[line.split("\t") for line in block.splitlines()] for block in columns.split("\n\n") if block]

    def attributes(words: list[str], at: int) -> list[str]:
        window = [(other - at, words[other]) for other in range(max(0, at - 2), min(len(words), at + 3))]
        views = [(place, [word, word.lower(), word[:3], word[-3:], word.istitle()]) for place, word in window]
        return [f"{place}:{kind}={view}" for place, own in views for kind, view in enumerate(own)]

    words = [[row[0] for row in rows] for rows in sentences]
    items = [crfsuite.ItemSequence([attributes(own, at) for at in range(len(own))]) for own in words]
    trainer, tagger = crfsuite.Trainer("ap", {"max_iterations": 3}, verbose=False), crfsuite.Tagger()
    for own, rows in zip(items, sentences, strict=True):
        trainer.append(own, [row[2] for row in rows])
    with tempfile.NamedTemporaryFile() as model:
        trainer.train(model.name)
        tagger.open(model.name)
        return cpu_seconds(lambda: [tagger.tag(own) for own in items], 3)


def throughput(binary: Path, path: Path, novel: str) -> Rows:
    words, opening, model = len(novel.split()), novel[:HEIDELTIME_CHARACTERS], peers.spacy_model()
    heideltime = cpu_seconds(lambda: peers.heideltime_spans(opening, "en", "narrative", None))
    spacy = words / cpu_seconds(lambda: list(model.pipe(novel.split("\n\n"))))
    rates = {
        "`dateline tag`: names, times and values, with start-up": words / tag_seconds(binary, [novel], 15),
        "crfsuite's tagger: one CRF, features not counted": words / crfsuite_seconds(binary, path),
        "spaCy small: names only, loading not counted": spacy,
        "HeidelTime: times only, with start-up": len(opening.split()) / heideltime,
    }
    return [[name, f"{float(f'{rate:.3g}'):,.0f}", f"{rate / spacy:.3g}"] for name, rate in rates.items()]


def keystrokes(client: Client, line: int) -> list[float]:
    """Types at a writer's uneven pace, so that reviews run between keystrokes and collide with some."""
    chance, waits = random.Random(0), list[float]()
    for column, character in enumerate(TYPED * 3):
        time.sleep(chance.uniform(0.03, 0.17))
        start = time.perf_counter()
        client.edit(line, column, column, character)
        client.delta()
        waits.append(1000 * (time.perf_counter() - start))
    if client.reviews < len(waits) / 10:
        raise SystemExit("the review rules did not run")
    return sorted(waits)


def middle_line(text: str) -> int:
    lines = text.split("\n")
    return next(at for at in range(len(lines) // 2, len(lines)) if lines[at] and not lines[at - 1])


def server(binary: Path, name: str, text: str) -> list[str]:
    def launch() -> float:
        start = time.perf_counter()
        client = Client(binary, text)
        wait = time.perf_counter() - start
        client.close()
        return 1000 * wait

    first_tokens = statistics.median(launch() for _ in range(5))
    client = Client(binary, text)
    waits, peak = keystrokes(client, middle_line(text)), client.peak_megabytes()
    client.close()
    median, worst = statistics.median(waits), waits[len(waits) * 99 // 100]
    return [name, f"{first_tokens:.0f}", f"{median:.2f}", f"{worst:.1f}", f"{peak:.0f}"]


def endurance(binary: Path, novel: str) -> Rows:
    """Types a new made-up name and deletes it again, over and over, all through the book."""
    client, chance, rows = Client(binary, novel), random.Random(0), Rows()
    for done in range(2, EDITS + 1, 2):
        line, word = chance.randrange(novel.count("\n")), "".join(chance.choices("aeioulmnrst", k=7)).title() + " "
        client.edit(line, 0, 0, word)
        client.edit(line, 0, len(word), "")
        if done % 100 == 0:
            client.delta()
        if done % (EDITS // 4) == 0:
            rows.append([f"{done:,}", f"{client.peak_megabytes():.0f}"])
    client.close()
    return rows


def scaling(binary: Path, novel: str) -> Rows:
    lines = [line for line in novel.split("\n") if line.strip()]
    shapes: dict[str, Callable[[int], list[str]]] = {
        "Many files": lambda times: [novel] * times,
        "One file": lambda times: [novel * times],
        "One paragraph": lambda times: ["\n".join(lines * times)],
        "One line": lambda times: [" ".join(lines * times)],
    }
    seconds = {name: [tag_seconds(binary, shape(times), 5) for times in (1, 10)] for name, shape in shapes.items()}
    return [[name, f"{once:.2f}", f"{ten:.2f}", f"{ten / once:.1f}"] for name, (once, ten) in seconds.items()]


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--only", choices=["throughput", "server", "endurance", "scaling"])
    options = parser.parse_args()
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    binary, path = options.binary.resolve(), options.corpora / "text/en/novel.txt"
    novel = path.read_text(encoding="utf-8")
    page = " ".join(novel.split(" ")[:PAGE_WORDS])
    texts = {"One page": page, "The novel": novel, "Ten times the novel": novel * 10}
    tables: dict[str, tuple[list[str], Callable[[], Rows]]] = {
        "throughput": (["Tagger", "Words per CPU second", "Times spaCy"], lambda: throughput(binary, path, novel)),
        "server": (
            ["Open document", "Launch to first tokens, ms", "Keystroke, median ms", "Keystroke, p99 ms", "Peak MB"],
            lambda: [server(binary, name, text) for name, text in texts.items()],
        ),
        "endurance": (["Edits to the novel", "Peak MB"], lambda: endurance(binary, novel)),
        "scaling": (["The novel as", "Once, CPU seconds", "Ten times", "Ratio"], lambda: scaling(binary, novel)),
    }
    for name, (heading, rows) in tables.items():
        if options.only in (None, name):
            show(PAGE, name, table(heading, rows()), options.write)


if __name__ == "__main__":
    main()
