"""measure.py VERIFEM [CASE [BUG]]: count how often diagnose names the bugs of truth.json.

The solvers and bugs were written by a model that had seen only the user documentation, and were
fixed before any of them was diagnosed. In truth.json, "listed" says that a bug is of a kind that
diagnose claims to know. Each of its "answers" is a right way to name it: the suspect's kind, a
regular expression for its description, the factor where the bug has one, and "lags" where the
suspect must have a positive delay.

The status is 1 if anything is named wrongly.
"""
import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

Document = dict[str, Any]

FOLDER = Path(__file__).resolve().parent
GROUPS = ("listed bugs", "unlisted bugs", "correct solvers")
OUTCOMES = ("named rightly", "inconclusive", "no-fault", "named wrongly")
# A reported factor may miss the true one by this share of the true one's distance from 1.
FACTOR_TOLERANCE = 0.2


def diagnose(verifem: str, folder: Path, case: str, bug: str) -> Document:
    """Return the diagnosis of one solver with one bug."""
    command = [verifem, "diagnose", f"{case}.yaml", "--allow-commands", "--json", "--jobs", "1",
               "--seconds", "20", "--set", f"BUG={bug}", "--out", f"out/{case}-{bug}"]
    environment = {**os.environ, "PATH": "/usr/bin" + os.pathsep + os.environ["PATH"]}
    run = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if run.returncode not in (0, 1):
        return {"verdict": "failed", "reason": f"status {run.returncode}: {run.stderr.strip()}"}
    document: Document = json.loads(run.stdout)
    return document


def is_answer(suspect: Document, answer: Document) -> bool:
    """Tell whether a suspect, or something said to be the same, is the given answer."""
    for named in [suspect, *suspect["same_as"]]:
        if named["kind"] != answer["kind"] or not re.search(answer.get("what", ""), named["what"]):
            continue
        if answer.get("lags") and named.get("delay", 0) <= 0:
            continue
        if "factor" not in answer:
            return True
        allowed = FACTOR_TOLERANCE * abs(answer["factor"] - 1)
        if named.get("factor") is not None and abs(named["factor"] - answer["factor"]) <= allowed:
            return True
    return False


def judge(diagnosis: Document, answers: list[Document]) -> str:
    """Return one of OUTCOMES, or "failed" if there is no diagnosis."""
    if diagnosis["verdict"] != "fault":
        return str(diagnosis["verdict"])
    right = any(is_answer(first, answer)
                for first in diagnosis["suspects"][:1] for answer in answers)
    return "named rightly" if right else "named wrongly"


def print_table(counts: Counter[tuple[str, str]]) -> None:
    """Print the counts as Markdown, with a column for failures if there are any."""
    columns = list(OUTCOMES)
    if any(outcome == "failed" for _, outcome in counts):
        columns.append("failed")
    print("\n| | " + " | ".join(columns) + " |")
    print("|---|" + "---:|" * len(columns))
    for group in GROUPS:
        print(f"| {group} | " + " | ".join(str(counts[group, name]) for name in columns) + " |")


def main() -> int:
    """Diagnose the chosen solvers and bugs in a temporary copy of this folder."""
    truth: Document = json.loads((FOLDER / "truth.json").read_text())
    parser = argparse.ArgumentParser(description="Count how often diagnose names a planted bug.")
    parser.add_argument("verifem", help="the program to measure")
    parser.add_argument("case", nargs="?", choices=list(truth), help="only this solver")
    parser.add_argument("bug", nargs="?", help="only this bug, or none for the correct solver")
    arguments = parser.parse_args()
    verifem = shutil.which(arguments.verifem)
    if verifem is None:
        parser.error(f"cannot run {arguments.verifem}")
    chosen = [(case, bug) for case in truth for bug in ["none", *truth[case]]
              if arguments.case in (None, case) and arguments.bug in (None, bug)]
    if not chosen:
        parser.error(f"{arguments.case} has no bug {arguments.bug}")

    counts: Counter[tuple[str, str]] = Counter()
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary) / "blind"
        shutil.copytree(FOLDER, folder)
        for case, bug in chosen:
            if bug == "none":
                group, answers = "correct solvers", []
            else:
                group = "listed bugs" if truth[case][bug]["listed"] else "unlisted bugs"
                answers = truth[case][bug]["answers"]
            diagnosis = diagnose(os.path.abspath(verifem), folder, case, bug)
            outcome = judge(diagnosis, answers)
            counts[group, outcome] += 1
            print(f"{case} {bug} ({group}): {outcome}: {diagnosis['reason']}", flush=True)
    print_table(counts)
    return int(any(outcome == "named wrongly" for _, outcome in counts))


if __name__ == "__main__":
    sys.exit(main())
