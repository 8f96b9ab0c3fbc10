"""Runs an exported teacher. As a script, it adds `spans` to the lines of `dateline eval --texts`."""

import argparse
import json
import sys
from pathlib import Path

import numpy as np
import onnxruntime
from tokenizers import Tokenizer

from labels import Document, json_line
from lessons import COURSES, passages_of
from windows import add_names, windows_of


class Teacher:
    """Uses one core."""

    def __init__(self, teachers: Path, language: str) -> None:
        folder = teachers / next(name for name, course in COURSES.items() if language in course.languages)
        settings = onnxruntime.SessionOptions()
        settings.intra_op_num_threads = 1
        self.session = onnxruntime.InferenceSession(folder / "teacher.onnx", settings)
        self.tokenizer = Tokenizer.from_file(str(folder / "tokenizer.json"))

    def label(self, document: Document) -> None:
        """Adds names to passages that have none. A window is run alone, so that it sets its own 8-bit scale."""
        for window in windows_of(document, self.tokenizer):
            add_names(window, self.session.run(None, {"pieces": np.array([window.pieces])})[0][0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("teachers", type=Path, help="the folder that the teachers are kept in")
    parser.add_argument("language")
    options = parser.parse_args()
    teacher = Teacher(options.teachers, options.language)
    for line in sys.stdin:
        document = passages_of(json.loads(line)["text"], [], [])
        teacher.label(document)
        sys.stdout.write(json_line(document))


if __name__ == "__main__":
    main()
