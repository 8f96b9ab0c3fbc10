"""The scripts' own checks can fail: `python3 -m unittest discover benches`."""

import re
import subprocess
import sys
import unittest

import draft_names
import drafts
from common import ROOT
from cpu_time import cpu_seconds
from draft_times import Time, figures
from echoes import TO_A_CASE, Written

TEMPLATES = """
$who = Ada | Bo | Cy | Di
$P = [{who}|PER]
$did = watered | dug over
{P} {did} the allotment for 3 hours.
The kettle boiled on [Monday].
"""


class DraftTimes(unittest.TestCase):
    gold = (Time("a.md", 0, 5, "2021-03-09T15"), Time("a.md", 10, 15, "2021"))

    def test_extents_and_values_are_scored_apart(self):
        guesses = [Time("a.md", 1, 5, "2021-03-09T15:00"), Time("a.md", 10, 15, "2022")]
        self.assertEqual(figures(self.gold, guesses), "50.0 / 100.0 / 50.0")

    def test_an_assumed_value_and_another_files_span_earn_nothing(self):
        guesses = [self.gold[0]._replace(is_assumed=True), self.gold[1]._replace(path="b.md")]
        self.assertEqual(figures(self.gold, guesses), "50.0 / 50.0 / 0.0")


class DraftNames(unittest.TestCase):
    def test_extents_types_and_confidence_are_scored_apart(self):
        first, second = draft_names.Name("a.md", 0, 5, "PER"), draft_names.Name("a.md", 10, 15, "LOC")
        guesses = {first: 0.95, second._replace(type="ORG"): 0.55}
        self.assertEqual(draft_names.figures({first, second}, guesses), "100.0 / 50.0")
        self.assertEqual(draft_names.calibration_error({first, second}, guesses), "30.0")


class Echoes(unittest.TestCase):
    def lines_echoing(self, sentence):
        return [template.line for template in Written("a.labelled", TEMPLATES).echoes(sentence, TO_A_CASE)]

    def test_a_copy_is_found_with_any_filler_name_number_or_tense(self):
        self.assertEqual(self.lines_echoing("Marguerite watered the allotment for 12 minutes."), [5])
        self.assertEqual(self.lines_echoing("Then Tobias waters his allotments for 2 hours."), [5])

    def test_a_shared_subject_or_shape_is_no_copy(self):
        self.assertEqual(self.lines_echoing("The allotment flooded twice, so nobody watered anything."), [])
        self.assertEqual(self.lines_echoing("The verdict came on Monday."), [])


class Snapshot(unittest.TestCase):
    first, second = (drafts.Place("a.md", line, 1, "name-variant") for line in (1, 2))

    def test_a_new_an_unlabelled_and_a_lost_finding_each_fail(self):
        found = {self.first: "a message"}
        self.assertEqual(list(drafts.differences(found, {self.first: "false"})), [])
        for labels in ({}, {self.first: "?"}, {self.first: "true", self.second: "true"}):
            self.assertEqual(len(list(drafts.differences(found, labels))), 1, labels)

    def test_the_figures_count_the_false_labels(self):
        labels = drafts.read_labels(drafts.written({self.first: "true", self.second: "false"}))
        self.assertIn("| `name-variant` | 2 | 1 | 50 | 0.50 |", drafts.figures(labels, 200_000))


@unittest.skipUnless(sys.platform == "linux", "only Linux lets a process adopt orphans")
class ProcessorTime(unittest.TestCase):
    def test_a_process_that_nobody_waits_for_is_counted(self):
        # It burns a set amount of processor time, however busy the machine is.
        burn = "import time\nwhile time.process_time() < 0.5: pass"
        orphan = ["sh", "-c", '"$0" -c "$1" &', sys.executable, burn]
        self.assertGreaterEqual(cpu_seconds(lambda: subprocess.run(orphan, check=True)), 0.45)


class Docs(unittest.TestCase):
    def test_every_table_of_figures_is_written_by_a_script(self):
        scripts = "".join(script.read_text(encoding="utf-8") for script in ROOT.glob("benches/*.py"))
        # The numbers in the page on editors are versions.
        for page in [ROOT / "README.md", *(page for page in ROOT.glob("docs/*.md") if page.name != "editors.md")]:
            text = page.read_text(encoding="utf-8")
            for name in re.findall(r"<!-- table: (\S+) -->", text):
                self.assertIn(f'"{name}"', scripts, page.name)
            by_hand = re.sub(r"(?s)<!-- table: .*?<!-- end -->", "", text)
            self.assertEqual(re.findall(r"(?m)^\|.* \d+\.\d+ .*", by_hand), [], page.name)
