"""What to expect on a new kind of text: leaves one corpus out, and cross-validates the small ones."""

import subprocess
from concurrent.futures import ThreadPoolExecutor

from common import ROOT, arguments, show, table
from trials import Bench, f1

MODELS = ROOT / "models"
LEFT_OUT = {
    "time": {name: f"time/en/{name}/train" for name in ("timebank", "aquaint", "wikiwars", "tweets")},
    "names": {name: f"names/en/{name}/dev.conll" for name in ("uner-ewt", "gum-open", "litbank", "masc", "redocred")},
}
CROSS_VALIDATED = {"es": "time/es/timebank/train", "it": "time/it/tempeval2/train"}
MEASURES = {"time": ["strict", "relaxed", "value"], "names": ["untyped", "typed"]}


def shipped(language: str, task: str) -> list[str]:
    """What the shipped model learns from."""
    script = f'models=$1; source "$1/corpora.sh"; {language}; printf "%s\\n" "${{{task}[@]}}"'
    return subprocess.check_output(["bash", "-c", script, "-", MODELS], encoding="utf-8").splitlines()


def main() -> None:
    options = arguments(__doc__).parse_args()
    bench, rows = Bench(options.binary.resolve(), options.corpora.resolve(), ThreadPoolExecutor(2)), list[list[str]]()

    def leave_out(test: str) -> list[str]:
        task, folder = test.split("/")[0], test.rpartition("/")[0]
        others = [corpus for corpus in shipped("en", task) if not corpus.startswith(folder)]
        return [f1(bench.score(task, "", others, test)[0], *MEASURES[task])]

    for task, tests in LEFT_OUT.items():
        rows += bench.each({f"English {task}, without {name}": test for name, test in tests.items()}, leave_out)
    for language, corpus in CROSS_VALIDATED.items():
        more = [other for other in shipped(language, "time") if other != corpus]
        report = bench.cross_validate("time", "", corpus, 10, language, more)
        rows.append([f"`{corpus}`, 10 folds", f1(report, *MEASURES["time"])])
    show("accuracy.md", "held-out", table(["Trial", "F1"], rows), options.write)


if __name__ == "__main__":
    main()
