"""Renames ten characters of Pride and Prejudice through the server, and scores the edits against model-made labels."""

import re
from bisect import bisect_right
from dataclasses import dataclass
from pathlib import Path

from client import DOCUMENT, Client
from common import arguments, show, table

LEAST_SHARE = 90
CONFIRMING = {"workspaceEdit": {"documentChanges": True, "changeAnnotationSupport": {}}}
Span = tuple[int, int]


@dataclass
class Character:
    """The patterns are of the text with each run of space as a space. The caret goes to the first `old`."""

    title: str
    old: str
    new: str
    # What the character is called. It errs towards too many: "Miss Bennet" counts for both sisters.
    theirs: str


CHARACTERS = [
    Character("", "Elizabeth Bennet", "Marian Hale", r"(Elizabeth|Eliza|Lizzy)( Bennet)?|(?<=Miss )Bennet"),
    Character("", "Jane Bennet", "Helen Hale", r"Jane( Bennet)?|(?<=Miss )Bennet"),
    Character("", "Lydia Bennet", "Flora Hale", r"Lydia( Bennet| Wickham)?"),
    Character("Mrs. ", "Bennet", "Hale", r"(?<=Mrs\. )Bennet"),
    Character("Mr. ", "Bennet", "Hale", r"(?<=Mr\. )Bennet"),
    Character(
        "", "Fitzwilliam Darcy", "Edmund Vane", r"(?<!Miss )(?<!Mrs\. )(?<!Anne )(?<!Georgiana )(Fitzwilliam )?Darcy"
    ),
    Character("Mr. ", "Bingley", "Frome", r"(?<!Miss )(?<!Mrs\. )(?<!Caroline )Bingley"),
    Character("", "George Wickham", "Hugh Lyle", r"(?<!Mrs\. )(?<!Lydia )(George )?Wickham"),
    Character("Mr. ", "Collins", "Pratt", r"(?<!Mrs\. )Collins"),
    Character("Lady ", "Catherine de Bourgh", "Augusta Vere", r"(?<=Lady )Catherine( de Bourgh)?"),
]

# Passages in which one of those forms is a father's, or a whole family's.
OTHERS = (
    r"(late|son of|daughter of) Mr\. Darcy|Mr\. Darcy (often acknowledged|gave him a voluntary)|a Darcy|old Wickham"
)


def pattern(words: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W_])(?:{words})(?![^\W_])".replace(" ", r"\s"), re.IGNORECASE)


def rename(client: Client, text: str, character: Character) -> tuple[list[Span], list[Span]]:
    """The places of the sure edits, and of those that need confirmation. The novel has no astral characters."""
    starts = [0, *(found.end() for found in re.finditer("\n", text))]
    first = pattern(re.escape(character.title + character.old).replace("\\ ", " ")).search(text)
    if not first:
        raise SystemExit(f"{character.old} is not in the text")
    caret = first.start() + len(character.title)
    line = bisect_right(starts, caret) - 1
    params = DOCUMENT | {"position": {"line": line, "character": caret - starts[line]}, "newName": character.new}
    places: tuple[list[Span], list[Span]] = ([], [])
    for edit in client.request("textDocument/rename", params)["documentChanges"][0]["edits"]:
        start, end = (starts[at["line"]] + at["character"] for at in (edit["range"]["start"], edit["range"]["end"]))
        places["annotationId" in edit].append((start, end))
    return places


def touches(span: Span, others: list[Span]) -> bool:
    return any(start < span[1] and span[0] < end for start, end in others)


def print_places(heading: str, text: str, spans: list[Span]) -> None:
    for start, end in spans:
        print(
            f"  {heading:8}", " ".join(f"{text[start - 50 : start]}[{text[start:end]}]{text[end : end + 40]}".split())
        )


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--read", action="store_true", help="print what was changed, offered and missed, to read")
    options = parser.parse_args()
    text = Path(options.corpora / "text/en/novel.txt").read_text(encoding="utf-8")
    client = Client(options.binary, text, CONFIRMING)
    others = [found.span() for found in pattern(OTHERS).finditer(text)]
    rows, has_failed = [], False
    for character in CHARACTERS:
        sure, offered = rename(client, text, character)
        mentions = [found.span() for found in pattern(character.theirs).finditer(text) if found[0][0].isupper()]
        mentions = [span for span in mentions if not touches(span, others)]
        wrong = [span for span in sure if not touches(span, mentions)]
        missed = [span for span in mentions if not touches(span, sure + offered)]
        changed = sum(touches(span, sure) for span in mentions)
        share = 100 * (1 - len(missed) / len(mentions))
        shares = f"{100 * changed / len(mentions):.1f}", f"{share:.1f}"
        rows.append((character.title + character.old, len(mentions), *shares, len(wrong)))
        has_failed |= bool(wrong) or share < LEAST_SHARE
        if options.read:
            print(character.title + character.old)
            for heading, spans in ("sure", sure), ("offered", offered), ("missed", missed), ("WRONG", wrong):
                print_places(heading, text, spans)
    client.close()
    heading_row = ["Character", "Mentions", "Sure, %", "Sure or offered, %", "Wrong sure edits"]
    show("accuracy.md", "rename", table(heading_row, rows), options.write)
    if has_failed:
        raise SystemExit("a sure edit is wrong, or too many mentions are missed")


if __name__ == "__main__":
    main()
