#!/usr/bin/python3
"""diagnoses.py VERIFEM [rod|plate [BUG...]]: measures `diagnose` on planted bugs.

It prints a line for each, and a table of the outcomes. The status is 1 if a suspect is named
wrongly, or a correct solver is not cleared. It needs NumPy.
"""
import collections
import json
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile
from typing import Any, Iterator, NamedTuple, Optional

PLANTED = pathlib.Path(__file__).resolve().parents[1] / "verify/tests/planted"
OUTCOMES = ["named rightly", "inconclusive, right one first", "inconclusive", "no-fault",
            "named wrongly"]


class Truth(NamedTuple):
    """With no term any will do, and with no factor any size."""
    kind: str
    term: Optional[str] = None
    factor: Optional[float] = None


class Trial(NamedTuple):
    solver: str
    bug: str
    group: str
    sets: list[str]
    truth: Optional[Truth]
    seconds: int = 1000  # for finer levels: enough on any machine


CORRECT = "correct solution"
FACTORS = "a factor, 0.1% or more"
OTHERS = "other bugs"

ROD: dict[str, dict[str, Optional[Truth]]] = {
    CORRECT: dict.fromkeys(["none", "norm-no-h", "norm-squared", "norm-nodal", "norm-half"]),
    FACTORS: {
        "sigma-10pc": Truth("diffusivity", "1 + u^2", 1.1),
        "sigma-1pc": Truth("diffusivity", "1 + u^2", 1.01),
        "sigma-01pc": Truth("diffusivity", "1 + u^2", 1.001),
        "sigma-low-1pc": Truth("diffusivity", "1 + u^2", 0.99),
        "sigma-low-01pc": Truth("diffusivity", "1 + u^2", 0.999),
        "mass-1pc": Truth("capacity", "1", 1.01),
        "mass-0166": Truth("capacity", "1", 0.996),
        "alpha-1pc": Truth("boundary", "x1", 1.01),
        "alpha-01pc": Truth("boundary", "x1", 1.001),
        "source-1pc": Truth("source", "u - u*u_x", 1.01),
        "source-sign": Truth("source", "u*u_x", -1),
        "initial-zero": Truth("initial", "u", 0),
        "initial-1pc": Truth("initial", "u", 1.01),
    },
    OTHERS: {
        "sigma-001pc": Truth("diffusivity", "1 + u^2", 1.0001),
        "robin-lagged": Truth("boundary", "x1"),
        "dirichlet-lagged": Truth("boundary", "x0"),
        "forcing-lagged": Truth("forcing"),
        "closure": Truth("boundary", "x1"),
        "last-cell": Truth("boundary", "x1"),
        "one-step-short": Truth("time"),
        "one-step-long": Truth("time"),
        "sigma-frozen": Truth("diffusivity"),
        "sigma-left": Truth("diffusivity"),
        "gauss-typo": None,
        "single": None,
    },
}

PLATE = {
    "capacity": Truth("capacity", "1 + x/2"),
    "diffusivity": Truth("diffusivity", "0.3 + u^2/4"),
    "diffusivity-u2": Truth("diffusivity", "u^2/4"),
    "flux-x": Truth("flux", "u^2/2"),
    "flux-y": Truth("flux", "b*u"),
    "source-u": Truth("source", "2*u"),
    "source-u3": Truth("source", "b*u^3"),
    "constant": Truth("constant", "b"),
    "forcing": Truth("forcing"),
    "x0": Truth("boundary", "x0"),
    "x1": Truth("boundary", "x1"),
    "y1": Truth("boundary", "y1"),
    "alpha": Truth("boundary", "y1"),
    "initial": Truth("initial"),
    "end": Truth("time"),
}
SIGNS = ["flux-x", "flux-y", "source-u", "source-u3", "constant", "forcing", "x0", "x1"]


def trials() -> Iterator[Trial]:
    for scheme in "euler", "bdf2":
        for group, bugs in ROD.items():
            for bug, truth in bugs.items():
                yield Trial("rod", bug, f"{scheme}, {group}", [f"S={scheme}"], truth)
    yield Trial("plate", "none", CORRECT, [], None)
    for bug in SIGNS:
        yield Trial("plate", bug, "a sign", ["FACTOR=-1"], PLATE[bug]._replace(factor=-1))
    for bug, right in PLATE.items():
        yield Trial("plate", bug, "1%", ["FACTOR=1.01"], right._replace(factor=1.01))
    # These would go on to M = 128, which takes minutes.
    for bug, right in PLATE.items():
        yield Trial("plate", bug, "0.1%", ["FACTOR=0.999", "M=16,32,64"],
                    right._replace(factor=0.999), seconds=0)


def is_right(suspect: dict[str, Any], truth: Optional[Truth]) -> bool:
    if not truth or suspect["kind"] != truth.kind or truth.term not in (None, suspect["term"]):
        return False
    if truth.factor is None:
        return True
    return bool(abs(suspect["factor"] - truth.factor) <= 0.3 * abs(truth.factor - 1))


def outcome_of(found: dict[str, Any], truth: Optional[Truth]) -> str:
    right = bool(found["suspects"]) and is_right(found["suspects"][0], truth)
    if found["verdict"] == "fault":
        return "named rightly" if right else "named wrongly"
    return "inconclusive, right one first" if right else str(found["verdict"])


def diagnose(program: str, folder: str, trial: Trial) -> dict[str, Any]:
    sets = [word for value in [f"BUG={trial.bug}", *trial.sets] for word in ("--set", value)]
    path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    done = subprocess.run([program, "diagnose", f"{trial.solver}.yaml", "--allow-commands",
                           "--json", "--seconds", str(trial.seconds), *sets],
                          cwd=folder, env={**os.environ, "PATH": path},
                          stdout=subprocess.PIPE, check=False)
    if done.returncode > 1:
        sys.exit(f"{trial} ended with status {done.returncode}")
    return dict(json.loads(done.stdout))


def main() -> int:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    program, solvers, bugs = os.path.abspath(sys.argv[1]), sys.argv[2:3], sys.argv[3:]
    rows: dict[str, collections.Counter[str]] = collections.defaultdict(collections.Counter)
    failed = False
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(PLANTED, folder, dirs_exist_ok=True)
        for trial in trials():
            if (solvers and trial.solver not in solvers) or (bugs and trial.bug not in bugs):
                continue
            found = diagnose(program, folder, trial)
            outcome = outcome_of(found, trial.truth)
            rows[f"{trial.solver}, {trial.group}"][outcome] += 1
            failed |= outcome == "named wrongly"
            failed |= trial.group.endswith(CORRECT) and outcome != "no-fault"
            series = found["series"][0]
            best = "; ".join(f"{s['what']} {s['factor']:.6g}, leaves {(1 - s['explains'])**0.5:.4f}"
                             for s in found["suspects"][:3])
            print(f"{trial.solver} {trial.bug} {' '.join(trial.sets)}: {outcome}; limit "
                  f"{series.get('limit', 0):.1e} +- {series.get('uncertainty', 0):.1e}; {best}",
                  flush=True)
    print("\n| Bugs |", " | ".join(OUTCOMES), "|\n" + "|---" * (len(OUTCOMES) + 1) + "|")
    for name, counts in rows.items():
        print(f"| {name} |", " | ".join(str(counts[outcome]) for outcome in OUTCOMES), "|")
    return int(failed or not rows)


if __name__ == "__main__":
    sys.exit(main())
