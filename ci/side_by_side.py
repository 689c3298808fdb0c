"""The measurements behind ci/bench. Each ratio comes from runs that take turns."""
import json
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from typing import Any

WORKLOADS = {
    "cube-p1": "5.3 32 40 --solver jacobi",
    "cube-p2": "5.3 16 20 --degree 2 --solver jacobi",
    "square-fine": "5.1 256 40 --norms every-step --solver lu",
    "square-long": "5.1 32 1024 --norms every-step --solver lu",
    "disk-long": "5.2 128 4096 --radius .5 --centre .5 --norms every-step --solver lu",
}

# Both solve to a residual of 1e-10 with the same quadrature rule, which leaves six digits.
AGREEMENT = 1e-6


@dataclass
class Measured:
    output: dict[str, Any]
    seconds: float  # of the whole process
    megabytes: float  # the peak of the process, or of its largest child


def measure(command: list[str]) -> Measured:
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout
        text = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    seconds = time.perf_counter() - start
    if process.returncode != 0:
        sys.exit(f"{' '.join(command)} ended with status {process.returncode}")
    return Measured(json.loads(text), seconds, usage.ru_maxrss * 1024 / 1e6)


def verifem(case: str, *options: str) -> list[str]:
    return ["build/verifem", "run", f"cases/bench/{case}.yaml", "--jobs", "1", "--json",
            "--out", "build/side-by-side", *options]


def take_turns(commands: list[list[str]], repeats: int) -> list[Measured]:
    """The median run of each command, by its own `seconds` where it prints them."""
    rounds = [[measure(command) for command in commands] for _ in range(repeats)]
    return [sorted(runs, key=lambda run: run.output.get("seconds", run.seconds))[repeats // 2]
            for runs in zip(*rounds)]


def only_run(ours: Measured) -> dict[str, Any]:
    return ours.output["cases"][0]["runs"][0]


def against_peer(repeats: int) -> bool:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    print("| Workload | DOLFINx s | verifem s | Ratio | DOLFINx MB | verifem MB | Errors differ |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    ratios, holds = [], True
    for name, arguments in WORKLOADS.items():
        peer = [sys.executable, "ci/dolfinx_peer.py", *arguments.split()]
        measure(peer[:4] + ["1"] + peer[5:])  # one step fills its cache of compiled forms
        theirs, ours = take_turns([peer, verifem(name)], repeats)
        suffix = "max" if "every-step" in arguments else "final"
        gap = max(abs(value / theirs.output[f"{error}_{suffix}"] - 1)
                  for error, value in only_run(ours)["errors"].items())
        ratios.append(theirs.output["seconds"] / ours.seconds)
        holds &= gap <= AGREEMENT and ratios[-1] >= 3 and ours.megabytes <= theirs.megabytes
        print(f"| {name} | {theirs.output['seconds']:.2f} | {ours.seconds:.2f} | {ratios[-1]:.1f} "
              f"| {theirs.megabytes:.0f} | {ours.megabytes:.0f} | {gap:.0e} |", flush=True)
    mean = statistics.geometric_mean(ratios)
    print(f"\nGeometric mean of the ratios: {mean:.1f}")
    return holds and mean >= 6


def cube(cells: int, steps: int) -> list[str]:
    return verifem("cube-p1", "--no-baseline", "--set", f"M={cells}",
                   "--set", f"time.end={steps}/40")


def scale() -> bool:
    alone = cube(64, 20)
    # Two virtual cores may share one real core. Two independent runs show what they give.
    twins = ["sh", "-c", '"$@" --out build/side-by-side-twin >/dev/null & "$@"; wait', "sh", *alone]
    one, two, both = take_turns([alone, ["mpirun", "-n", "2", *alone], twins], 3)
    speedup = one.seconds / two.seconds
    share = only_run(two)["megabytes"] / only_run(one)["megabytes"]
    print(f"M = 64, 20 steps: {one.seconds:.1f} s and {one.megabytes:.0f} MB on one rank; "
          f"two are {speedup:.2f} times faster, each with {share:.0%} of the memory; "
          f"on independent runs two cores are {2 * one.seconds / both.seconds:.2f} times faster",
          flush=True)
    small, large = take_turns([cube(32, 4), cube(128, 4)], 3)
    size = only_run(large)["dofs"] / only_run(small)["dofs"]
    slower = only_run(large)["seconds"] / only_run(small)["seconds"] / size
    larger = large.megabytes / small.megabytes / size
    print(f"M = 128, 4 steps: {only_run(large)['seconds']:.1f} s and {large.megabytes:.0f} MB; for "
          f"each unknown, {slower:.2f} times the time and {larger:.2f} times the memory of M = 32")
    scales = large.megabytes < 3000 and max(slower, larger) <= 1.5
    return scales and speedup >= 1.6 and share <= 0.65


def main(arguments: list[str]) -> None:
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    met = scale() if arguments == ["--scale"] else against_peer(int(next(iter(arguments), "3")))
    sys.exit(0 if met else "A target of docs/performance.md is not met.")


if __name__ == "__main__":
    main(sys.argv[1:])
