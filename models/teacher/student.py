"""Asks Dateline what it makes of some texts."""

import json
import subprocess
from pathlib import Path

from labels import Name


def guesses(binary: Path, language: str, texts: list[str]) -> list[dict[Name, float]]:
    """Each text's names, with their confidence."""
    command = [str(binary), "tag", "--input=jsonl", "--language", language, "-"]
    asked = "".join(json.dumps({"id": at, "text": text}) + "\n" for at, text in enumerate(texts))
    answers = subprocess.run(command, input=asked, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
    spans = (json.loads(answer)["spans"] for answer in answers.split("\n") if answer)
    return [
        {Name(span["start"], span["end"], span["type"]): span["confidence"] for span in own if span["kind"] == "name"}
        for own in spans
    ]
