"""The time models on a new kind of text: leaves one corpus out, and cross-validates the small ones."""

import subprocess
from concurrent.futures import ThreadPoolExecutor

from common import ROOT, arguments, show, table
from trials import Bench, f1

MODELS = ROOT / "models"
LEFT_OUT = {name: f"time/en/{name}/train" for name in ("timebank", "aquaint", "wikiwars", "tweets")}
CROSS_VALIDATED = {"es": "time/es/timebank/train", "it": "time/it/tempeval2/train"}
MEASURES = ["strict", "relaxed", "value"]


def shipped(language: str) -> list[str]:
    """What the shipped time model learns from."""
    script = f'models=$1; source "$1/corpora.sh"; {language}; printf "%s\\n" "${{time[@]}}"'
    return subprocess.check_output(["bash", "-c", script, "-", MODELS], encoding="utf-8").splitlines()


def main() -> None:
    options = arguments(__doc__).parse_args()
    bench = Bench(options.binary.resolve(), options.corpora.resolve(), ThreadPoolExecutor(2))

    def leave_out(test: str) -> list[str]:
        others = [corpus for corpus in shipped("en") if corpus != test]
        return [f1(bench.score("time", "", others, test)[0], *MEASURES)]

    rows = bench.each({f"English time, without {name}": test for name, test in LEFT_OUT.items()}, leave_out)
    for language, corpus in CROSS_VALIDATED.items():
        more = [other for other in shipped(language) if other != corpus]
        report = bench.cross_validate("time", "", corpus, 10, language, more)
        rows.append([f"`{corpus}`, 10 folds", f1(report, *MEASURES)])
    show("accuracy.md", "held-out", table(["Trial", "F1"], rows), options.write)


if __name__ == "__main__":
    main()
