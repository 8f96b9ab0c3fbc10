"""Tests the teacher's scripts, with a tiny tokenizer and no encoder."""

import tempfile
import unittest
from pathlib import Path

import numpy as np
from tokenizers import Tokenizer, models, pre_tokenizers, trainers

from held_back import is_held_back
from labels import MODELS, Name, Passage, inline_passage, read_labels, write_labels, written_documents
from lessons import passages_of
from sheets import place
from windows import MOST_PIECES, TAGS, add_names, allowed_tags, best_tags, windows_of


def tiny_tokenizer():
    """Cuts most words into several pieces, as RoBERTa's does with names."""
    tokenizer = Tokenizer(models.BPE())
    tokenizer.pre_tokenizer = pre_tokenizers.ByteLevel(add_prefix_space=False)
    trainer = trainers.BpeTrainer(
        vocab_size=300, initial_alphabet=pre_tokenizers.ByteLevel.alphabet(), show_progress=False
    )
    tokenizer.train_from_iterator(["the firm in the town, of the U.S., said so."] * 3, trainer)
    return tokenizer


class Labels(unittest.TestCase):
    def test_labels_come_back_as_written_and_refuse_another_text(self):
        lines = ["Ada met Bo", "", "no one", "in Rome"]
        labels = {0: [Name(0, 3, "PER"), Name(8, 10, "PER")], 2: [], 3: [Name(3, 7, "LOC")]}
        with tempfile.TemporaryDirectory() as folder:
            for path in (Path(folder, "a.labels"), Path(folder, "a.labels.xz")):
                write_labels(path, lines, labels)
                self.assertEqual(read_labels(path, lines), labels)
                with self.assertRaisesRegex(SystemExit, "another version"):
                    read_labels(path, [*lines, "more"])

    def test_an_answer_marks_whole_words_outside_longer_names(self):
        names = place("Leeds beat Leeds Town in Leeds, not Leedsham", "Leeds=LOC; Leeds@1=ORG; Leeds Town=ORG")
        self.assertEqual(names, [Name(0, 5, "ORG"), Name(11, 21, "ORG"), Name(25, 30, "LOC")])
        with self.assertRaisesRegex(ValueError, "not in the passage"):
            place("Leeds", "York=LOC")

    def test_every_mark_in_the_written_drafts_is_well_formed(self):
        paths = list(MODELS.glob("labels/written/*/*.txt"))
        self.assertTrue(paths)
        for path in paths:
            texts = [passage.text for document in written_documents(path) for passage in document]
            self.assertEqual([text for text in texts if not text or set(text) & set("[]|")], [], path)

    def test_a_line_of_a_test_split_is_held_back(self):
        sentence = "one two , three four five six seven eight nine ten eleven"
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "names/en/news").mkdir(parents=True)
            Path(folder, "names/en/news/test.conll").write_text("".join(f"{word}\tO\n" for word in sentence.split()))
            self.assertTrue(is_held_back(Path(folder), "en", "So: One two, three four five six seven eight nine ten."))
            self.assertFalse(is_held_back(Path(folder), "en", "One two three four five six seven eight nine twelve."))


class Windows(unittest.TestCase):
    def test_names_survive_being_turned_into_tags_and_back(self):
        line = "[Zoë Ñandú|PER] [Bo|PER] left the [U.S.|LOC], for “[Hewlett-Packard|ORG]” and [C++|MISC] work. "
        document = [inline_passage(line * 20), inline_passage("[Rome|LOC]"), inline_passage("[Oslo|LOC]")]
        wanted, windows = [passage.names for passage in document], windows_of(document, tiny_tokenizer())
        self.assertGreater(len(windows), 2)
        self.assertLessEqual(max(len(window.pieces) for window in windows), MOST_PIECES + 2)
        scores = [np.zeros((len(window.pieces), len(TAGS)), np.float32) for window in windows]
        for window, own in zip(windows, scores, strict=True):
            own[window.heads] = list(map(allowed_tags, window.words))
        for passage in document:
            passage.names = []
        for window, own in zip(windows, scores, strict=True):
            add_names(window, own)
        self.assertEqual([passage.names for passage in document], wanted)

    def test_a_gap_allows_its_type_or_none(self):
        document = passages_of("Hi\n\nAda likes Rust\n\n", [Name(4, 7, "PER")], [Name(14, 18, "MISC")])
        self.assertEqual(document[0], Passage("Hi"))
        words = windows_of(document[1:], tiny_tokenizer())[0].words
        allowed = [[tag for tag, own in zip(TAGS, allowed_tags(word), strict=True) if own] for word in words]
        self.assertEqual(allowed, [["B-PER"], ["O"], ["O", "B-MISC", "I-MISC"]])

    def test_no_name_starts_in_its_middle(self):
        scores = np.zeros((2, len(TAGS)), np.float32)
        scores[0, TAGS.index("O")], scores[1, TAGS.index("I-ORG")], scores[1, TAGS.index("B-ORG")] = 9, 3, 2
        self.assertEqual([TAGS[tag] for tag in best_tags(scores)], ["O", "B-ORG"])
