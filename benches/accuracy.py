"""Scores the shipped models, and fails if they fall below the figures in docs/accuracy.md."""

import functools
import json
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import peers
from common import Json, arguments, json_lines, recorded, recorded_rows, show, table
from cpu_time import cpu_seconds

PAGE = "accuracy.md"
README = "../README.md"
HEADLINES = {
    "Times in TE-3 Platinum: strict / relaxed / value": ("time", "TE-3 Platinum"),
    "Times in WikiWars": ("time", "WikiWars"),
    "Names in CoNLL03, which neither was trained on: untyped / typed": ("names", "CoNLL03"),
    "Names in OntoNotes\\*, which spaCy was trained on": ("names", "OntoNotes\\*"),
}
# Floating point may differ between processors.
TOLERANCE = 0.15
MEASURES = {"time": ["strict", "relaxed", "value"], "names": ["untyped", "typed"]}
# The README shows each task's first.
PEERS = {"time": ["HeidelTime"], "names": ["spaCy small", "bert-base-NER", "Teacher"]}


@dataclass(frozen=True)
class Corpus:
    title: str
    path: str
    # HeidelTime's document type; empty where it is not run.
    genre: str = ""

    @property
    def task(self) -> str:
        return self.path.split("/")[0]

    @property
    def language(self) -> str:
        return self.path.split("/")[1]


CORPORA = [
    Corpus("TE-3 Platinum", "time/en/te3-platinum/test", "news"),
    Corpus("WikiWars", "time/en/wikiwars/test", "narrative"),
    Corpus("Tweets", "time/en/tweets/test", "news"),
    Corpus("Recognizers dev, English", "time/en/recognizers/dev.jsonl"),
    Corpus("Spanish TimeBank", "time/es/timebank/test", "news"),
    Corpus("HourGlass, Spanish", "time/es/hourglass/test", "news"),
    Corpus("Recognizers dev, Spanish", "time/es/recognizers/dev.jsonl"),
    Corpus("Italian TempEval-2", "time/it/tempeval2/test", "news"),
    Corpus("Recognizers dev, Italian", "time/it/recognizers/dev.jsonl"),
    Corpus("CoNLL03", "names/en/conll03/test.conll"),
    Corpus("OntoNotes\\*", "names/en/ontonotes5/test.conll@3"),
    Corpus("Worldwide", "names/en/worldwide/test.conll"),
    Corpus("UNER-EWT", "names/en/uner-ewt/test.conll"),
    Corpus("LitBank", "names/en/litbank/test.conll"),
    Corpus("AnCora, Spanish", "names/es/ancora/test.conll"),
    Corpus("CoNLL02, Spanish", "names/es/conll02/test.conll"),
    Corpus("KIND, Italian", "names/it/kind/test.conll"),
]


def figures(corpus: Corpus, report: Json) -> str:
    return " / ".join(f"{report[measure]['f1']:.1f}" for measure in MEASURES[corpus.task])


def peers_of(corpus: Corpus, teachers: Path | None) -> dict[str, Callable[[list[Json]], None]]:
    """Those that can read the corpus."""
    if corpus.task == "time":
        return {"HeidelTime": lambda own: peers.heideltime(own, corpus.language, corpus.genre)} if corpus.genre else {}
    found: dict[str, Callable[[list[Json]], None]] = {}
    if corpus.language == "en":
        found |= {"spaCy small": peers.spacy, "bert-base-NER": peers.bert}
    if teachers:
        found["Teacher"] = lambda own: peers.teacher(own, corpus.language, teachers)
    return found


def peer_figures(corpus: Corpus, evaluate: list[str | Path], peer: Callable[[list[Json]], None]) -> str:
    documents = json_lines([*evaluate, "--texts"])
    peer(documents)
    with tempfile.TemporaryDirectory() as folder:
        guesses = Path(folder, "guesses.jsonl")
        guesses.write_text("".join(json.dumps(document) + "\n" for document in documents))
        return figures(corpus, json_lines([*evaluate, "--guesses", guesses])[0])


def name_speeds(binary: Path, corpora: Path, teachers: Path | None) -> str:
    """Each name tagger on the same news, with its start-up left out where it can be."""
    corpus = next(corpus for corpus in CORPORA if corpus.title == "Worldwide")
    documents = json_lines([binary, "eval", "--texts", corpora / corpus.path])
    words, lines = (
        sum(len(own["text"].split()) for own in documents),
        "".join(json.dumps(own) + "\n" for own in documents),
    )
    seconds = {"Dateline": cpu_seconds(lambda: json_lines([binary, "tag", "--input=jsonl", "--language=en"], lines), 5)}
    for name, peer in peers_of(corpus, teachers).items():
        peer(documents[:1])
        seconds[name] = cpu_seconds(functools.partial(peer, documents))
    speeds = ([name, f"{float(f'{words / own:.2g}'):,.0f}"] for name, own in seconds.items())
    return table(["Tagger", "Words per CPU second"], speeds)


def falls_short(new: str, old: str) -> bool:
    return any(float(a) < float(b) - TOLERANCE for a, b in zip(new.split(" / "), old.split(" / "), strict=True))


def headlines() -> str:
    """The README's table, which repeats some recorded rows."""
    rows = [(title, task, recorded_rows(PAGE, task)[corpus]) for title, (task, corpus) in HEADLINES.items()]
    return table(
        ["Task", "Dateline", "Peer"], ([title, own[1], f"{PEERS[task][0]} {own[2]}"] for title, task, own in rows)
    )


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--peers", nargs="+", choices=PEERS, default=[], help="run these tasks' peers again")
    parser.add_argument("--teachers", type=Path, help="with --peers names, run the teachers in this folder too")
    options, faults = parser.parse_args(), list[str]()
    for task, measures in MEASURES.items():
        old, rows = recorded_rows(PAGE, task), list[list[str]]()
        for corpus in (corpus for corpus in CORPORA if corpus.task == task):
            evaluate = [options.binary, "eval", "--format=json", "--language", corpus.language]
            evaluate.append(options.corpora / corpus.path)
            report, before = json_lines(evaluate)[0], old.get(corpus.title, ["–"] * 7)
            ours, (low, high) = figures(corpus, report), report[measures[0]]["interval"]
            run = peers_of(corpus, options.teachers) if task in options.peers else {}
            theirs = [
                peer_figures(corpus, evaluate, run[name]) if name in run else before[column]
                for column, name in enumerate(PEERS[task], 2)
            ]
            # Confidence is in our extents, which Recognizers does not share.
            calibration = "–" if "recognizers" in corpus.path else f"{report['calibration_error']:.1f}"
            rows.append([corpus.title, ours, *theirs, f"{low:.0f}–{high:.0f}", calibration])
            if not options.write and (corpus.title not in old or falls_short(ours, before[1])):
                faults.append(f"{corpus.title}: {ours}, but docs/{PAGE} has {before[1]}")
        heading = ["Corpus", "Dateline", *PEERS[task], f"Interval, {measures[0]}", "Calibration error"]
        show(PAGE, task, table(heading, rows), options.write)
    if "names" in options.peers:
        show(PAGE, "name-speeds", name_speeds(options.binary, options.corpora, options.teachers), options.write)
    show(README, "headlines", headlines(), options.write)
    if headlines() != recorded(README, "headlines"):
        faults.append(f"the README's figures are not those of docs/{PAGE}")
    if faults:
        raise SystemExit("\n".join(faults))


if __name__ == "__main__":
    main()
