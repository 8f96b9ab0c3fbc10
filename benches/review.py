"""Measures the review rules on published text: how often they speak, and how many seeded faults they find."""

import calendar
import datetime
import gzip
import random
import re
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from common import Json, arguments, json_lines, show, table

SOURCES = ["wikipedia-2018", "wikipedia-2021", "novels", "oanc", "masc", "technical"]
WORDS_PER_SOURCE = 1_200_000
SEEDS_PER_RULE = 400
MOST_WARNINGS_PER_100K_WORDS = 6
MONTH = "|".join(calendar.month_name[1:])
FULL_DATE = re.compile(
    rf"(?<![\d–-])\b(?:(?P<d>\d\d?) (?P<m>{MONTH}) (?P<y>\d{{4}})|(?P<M>{MONTH}) (?P<D>\d\d?), (?P<Y>\d{{4}}))\b"
)
YEAR_RANGE = re.compile(r"(?:from|between) (1[5-9]\d\d|20\d\d) (?:to|and) (\d{4})\b|\((1[5-9]\d\d)–(\d{4})\)")

# The stretch to replace, and its faulty text.
Fault = tuple[int, int, str]
Seeder = Callable[[str, list[Json], random.Random], Fault | None]


def some_date(text: str, chance: random.Random) -> tuple[re.Match[str], datetime.date] | None:
    matches = [m for m in FULL_DATE.finditer(text) if not re.search(r"day,? $", text[: m.start()][-6:])]
    if not matches:
        return None
    match = chance.choice(matches)
    day, month, year = (match[part] or match[part.upper()] for part in "dmy")
    try:
        return match, datetime.date(int(year), list(calendar.month_name).index(month), int(day))
    except ValueError:
        return None


def wrong_weekday(text: str, _: list[Json], chance: random.Random) -> Fault | None:
    found = some_date(text, chance)
    if not found:
        return None
    match, date = found
    weekday = (calendar.day_name if chance.random() < 0.8 else calendar.day_abbr)[
        (date.weekday() + chance.randint(1, 6)) % 7
    ]
    return *match.span(), chance.choice(["{0} {1}", "{0}, {1}", "{1} ({0})"]).format(weekday, match[0])


def impossible_day(text: str, _: list[Json], chance: random.Random) -> Fault | None:
    found = some_date(text, chance)
    if not found:
        return None
    match, date = found
    return *match.span("d" if match["d"] else "D"), str(calendar.monthrange(date.year, date.month)[1] + 1)


def reversed_years(text: str, _: list[Json], chance: random.Random) -> Fault | None:
    matches = list(YEAR_RANGE.finditer(text))
    if not matches:
        return None
    match = chance.choice(matches)
    first, last = (1, 2) if match[1] else (3, 4)
    between = text[match.end(first) : match.start(last)]
    fault = (match.start(first), match.end(last), match[last] + between + match[first])
    return fault if match[first] < match[last] else None


def misspelled_name(text: str, spans: list[Json], chance: random.Random) -> Fault | None:
    """One slip inside one use of a name that the document has five times or more."""
    words = Counter(token["text"] for span in spans if span["kind"] == "name" for token in span["tokens"])
    usual = [word for word, uses in words.items() if uses >= 5 and re.fullmatch("[A-Z][a-z]{4,}", word)]
    if not usual:
        return None
    word = chance.choice(usual)
    at = chance.randrange(1, len(word) - 1)
    slips = [word[at] * 2 + word[at + 1], word[at + 1], word[at + 1] + word[at], chance.choice("aeiou") + word[at + 1]]
    variant = word[:at] + chance.choice(slips) + word[at + 2 :]
    uses = [span for span in spans if span["kind"] == "name" and re.search(rf"\b{word}\b", span["text"])]
    use = chance.choice(uses)
    start = use["start"] + use["text"].index(word)
    return None if variant in text else (start, start + len(word), variant)


RULES: dict[str, tuple[Seeder, int]] = {
    "weekday-mismatch": (wrong_weekday, 95),
    "impossible-date": (impossible_day, 95),
    "reversed-range": (reversed_years, 95),
    "name-variant": (misspelled_name, 85),
}


def read_documents(corpora: Path) -> list[str]:
    documents: list[str] = []
    for source in SOURCES:
        words = 0
        with gzip.open(corpora / f"text/en/{source}.txt.gz", "rt", encoding="utf-8") as file:
            for document in file.read().split("\n\n"):
                documents.append(document.replace("\n", "\n\n"))
                words += len(document.split())
                if words > WORDS_PER_SOURCE:
                    break
    return documents


def run(binary: Path, command: str, documents: list[str]) -> list[Json]:
    with tempfile.TemporaryDirectory() as folder:
        for index, text in enumerate(documents):
            Path(folder, f"{index:06}.txt").write_text(text, encoding="utf-8")
        return json_lines([binary, command, "--format", "json", folder])


def recall(binary: Path, rule: str, documents: list[str], spans: list[list[Json]]) -> float:
    chance, seeded, lines = random.Random(rule), list[str](), list[int]()
    for index in chance.sample(range(len(documents)), len(documents)):
        text = documents[index]
        fault = RULES[rule][0](text, spans[index], chance) if len(seeded) < SEEDS_PER_RULE else None
        if fault:
            seeded.append(text[: fault[0]] + fault[2] + text[fault[1] :])
            lines.append(text.count("\n", 0, fault[0]) + 1)
    found = {(int(Path(f["path"]).stem), f["line"]) for f in run(binary, "check", seeded) if f["rule"] == rule}
    return 100 * len(found & set(enumerate(lines))) / len(lines)


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--sample", type=int, default=0, help="print this many warnings in context, to read")
    options = parser.parse_args()
    documents = read_documents(options.corpora)
    words = sum(len(text.split()) for text in documents)
    warnings = [f for f in run(options.binary, "check", documents) if f["severity"] in ("warning", "error")]
    for warning in random.Random(0).sample(warnings, min(options.sample, len(warnings))):
        line = documents[int(Path(warning["path"]).stem)].split("\n")[warning["line"] - 1]
        print(warning["message"], "|", line[max(0, warning["column"] - 30) : warning["column"] + 40])
    spans = [document["spans"] for document in run(options.binary, "tag", documents)]
    rates = Counter(warning["rule"] for warning in warnings)
    recalls = {rule: recall(options.binary, rule, documents, spans) for rule in RULES}
    rows = [(f"`{rule}`", f"{rates[rule] * 1e5 / words:.2f}", f"{recalls[rule]:.1f}") for rule in RULES]
    print(f"{len(warnings)} warnings and errors in {words:,} words\n")
    heading = ["Rule", "Findings per 100,000 words", "Seeded faults found, %"]
    show("accuracy.md", "review", table(heading, rows), options.write)
    is_noisy = len(warnings) * 1e5 / words > MOST_WARNINGS_PER_100K_WORDS
    if is_noisy or any(recalls[rule] < least for rule, (_, least) in RULES.items()):
        raise SystemExit("the rules are noisier, or find fewer faults, than they should")


if __name__ == "__main__":
    main()
