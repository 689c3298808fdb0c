"""The measurements behind ci/bench. Each ratio comes from runs that take turns."""
import argparse
import json
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from typing import Any

# The peer's script and its arguments, with the solver under which it is fastest.
PAPER_WORKLOADS = {
    "cube-p1": "peer 5.3 32 40 --solver jacobi",
    "cube-p2": "peer 5.3 16 20 --degree 2 --solver jacobi",
    "square-fine": "peer 5.1 256 40 --norms every-step --solver lu",
    "square-long": "peer 5.1 32 1024 --norms every-step --solver lu",
    "disk-long": "peer 5.2 128 4096 --radius .5 --centre .5 --norms every-step --solver lu",
}
NEWTON_WORKLOADS = {
    "hex-steady": "newton steady 20 1 --solver ilu --krylov bcgs",
    "joule-coupled": "newton joule 128 40 --solver amg",
}

LEAST_MEAN, LEAST_RATIO = 12, 4.5  # of the paper's workloads
NEWTON_AIM = 5
MFEM_RATIO = 3
TWO_RANKS, SHARE_OF_TWO_RUNS = 1.75, 0.9
MOST_BYTES = 800  # for each unknown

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


@dataclass
class Comparison:
    ours: Measured
    ratio: float
    is_sound: bool  # the same answers, in no more memory


def compare(name: str, arguments: str, repeats: int, options: list[str]) -> Comparison:
    """Prints the workload's row of the table."""
    script, *words = arguments.split()
    peer = [sys.executable, "-B", f"ci/peers/dolfinx_{script}.py"]
    measure(peer + words[:2] + ["1"] + words[3:])  # one step fills its cache of compiled forms
    theirs, ours = take_turns([peer + words, verifem(name, *options)], repeats)
    suffix = "max" if "every-step" in arguments else "final"
    gap = max(abs(value / theirs.output[f"{error}_{suffix}"] - 1)
              for error, value in only_run(ours)["errors"].items())
    ratio = theirs.output["seconds"] / ours.seconds
    print(f"| {name} | {theirs.output['seconds']:.2f} | {ours.seconds:.2f} | {ratio:.1f} "
          f"| {theirs.megabytes:.0f} | {ours.megabytes:.0f} | {gap:.0e} |", flush=True)
    return Comparison(ours, ratio, gap <= AGREEMENT and ours.megabytes <= theirs.megabytes)


def show_limits(runs: dict[str, Measured]) -> None:
    peak = measure(["build/peaks"]).output
    print(f"\nOne core does at most {peak['flops'] / 1e9:.0f} Gflop/s. It reads "
          f"{peak['cache'] / 1e9:.0f} GB/s from its last cache, and {peak['memory'] / 1e9:.0f} "
          "from main memory.\n")
    print("| Workload | Assembly s | Gflop/s | Of peak | Solves s | GB/s | Of cache | Of memory |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for name, measured in runs.items():
        run = only_run(measured)
        assembly, solves = run["phases"]["assembly"], run["phases"]["solve"]
        if run.get("matrix_free"):  # its products are passes of assembly, within the solves
            assembly += solves
        flops, read = run["assembly_flops"] / assembly, run["solve_bytes"] / solves
        print(f"| {name} | {assembly:.2f} | {flops / 1e9:.1f} | {flops / peak['flops']:.0%} "
              f"| {solves:.2f} | {read / 1e9:.1f} | {read / peak['cache']:.0%} "
              f"| {read / peak['memory']:.0%} |")


def use_one_core() -> None:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})


def limits(repeats: int, options: list[str]) -> list[str]:
    use_one_core()
    names = [*PAPER_WORKLOADS, *NEWTON_WORKLOADS]
    show_limits(dict(zip(names, take_turns([verifem(name, *options) for name in names], repeats))))
    return []


def against_peer(repeats: int, options: list[str]) -> list[str]:
    use_one_core()
    print("| Workload | DOLFINx s | verifem s | Ratio | DOLFINx MB | verifem MB | Errors differ |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    rows = {name: compare(name, arguments, repeats, options)
            for name, arguments in (PAPER_WORKLOADS | NEWTON_WORKLOADS).items()}
    mean = statistics.geometric_mean(rows[name].ratio for name in PAPER_WORKLOADS)
    print(f"\nGeometric mean of the first five ratios: {mean:.1f}")
    for name in NEWTON_WORKLOADS:
        if rows[name].ratio < NEWTON_AIM:
            print(f"{name} is short of its aim of {NEWTON_AIM}.")
    show_limits({name: row.ours for name, row in rows.items()})
    targets = {f"a geometric mean of {LEAST_MEAN}": mean >= LEAST_MEAN}
    targets |= {f"a ratio of {LEAST_RATIO} on {name}": rows[name].ratio >= LEAST_RATIO
                for name in PAPER_WORKLOADS}
    targets |= {f"the same errors in no more memory on {name}": row.is_sound
                for name, row in rows.items()}
    return [target for target, met in targets.items() if not met]


def against_mfem(repeats: int, options: list[str]) -> list[str]:
    use_one_core()
    print("| Workload | MFEM s | verifem s | Ratio | MFEM MB | verifem MB | Errors differ |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    missed = []
    for name, cells, degree in (("hex-q2", "32", "2"), ("hex-q3", "20", "3")):
        theirs, ours = take_turns([["build/mfem_peer", cells, degree, "pmg"],
                                   verifem(name, *options)], repeats)
        ratio = theirs.output["seconds"] / ours.seconds
        gap = abs(only_run(ours)["errors"]["l2"] / theirs.output["l2"] - 1)
        print(f"| {name} | {theirs.output['seconds']:.2f} | {ours.seconds:.2f} | {ratio:.1f} "
              f"| {theirs.megabytes:.0f} | {ours.megabytes:.0f} | {gap:.0e} |", flush=True)
        if ratio < MFEM_RATIO or gap > AGREEMENT or ours.megabytes > theirs.megabytes:
            missed.append(f"a ratio of {MFEM_RATIO} with equal errors in no more memory on {name}")
    return missed


def scale(repeats: int, options: list[str]) -> list[str]:
    def cube(cells: int, steps: int) -> list[str]:
        return verifem("cube-p1", "--no-baseline", "--set", f"M={cells}",
                       "--set", f"time.end={steps}/40", *options)

    alone = cube(64, 20)
    # Two virtual cores may share one real core. Two independent runs show what they give.
    twins = ["sh", "-c", '"$@" --out build/side-by-side-twin >/dev/null & "$@"; wait', "sh", *alone]
    one, two, both = take_turns([alone, ["mpirun", "-n", "2", *alone], twins], repeats)
    speedup, gain = one.seconds / two.seconds, 2 * one.seconds / both.seconds
    share = only_run(two)["megabytes"] / only_run(one)["megabytes"]
    print(f"M = 64, 20 steps: {one.seconds:.1f} s and {one.megabytes:.0f} MB on one rank; "
          f"two are {speedup:.2f} times faster, each with {share:.0%} of the memory; "
          f"on independent runs two cores are {gain:.2f} times faster", flush=True)
    small, large = take_turns([cube(32, 4), cube(128, 4)], repeats)
    size = only_run(large)["dofs"] / only_run(small)["dofs"]
    slower = only_run(large)["seconds"] / only_run(small)["seconds"] / size
    each = large.megabytes * 1e6 / only_run(large)["dofs"]
    print(f"M = 128, 4 steps: {only_run(large)['seconds']:.1f} s and {large.megabytes:.0f} MB; for "
          f"each unknown, {each:.0f} bytes and {slower:.2f} times the time of M = 32")
    print("Seconds by phase:", json.dumps(only_run(large)["phases"]))
    targets = {
        f"{TWO_RANKS} on two ranks, or {SHARE_OF_TWO_RUNS:.0%} of what two runs gain":
            speedup >= min(TWO_RANKS, SHARE_OF_TWO_RUNS * gain),
        "at most 65% of the memory on each of two ranks": share <= 0.65,
        f"under {MOST_BYTES} bytes an unknown": each < MOST_BYTES,
        "at most 1.5 times the time for each unknown": slower <= 1.5,
    }
    return [target for target, met in targets.items() if not met]


def main() -> None:
    p = argparse.ArgumentParser(prog="ci/bench")
    p.add_argument("repeats", type=int, nargs="?", default=3)
    p.add_argument("--scale", dest="study", action="store_const", const=scale)
    p.add_argument("--mfem", dest="study", action="store_const", const=against_mfem)
    p.add_argument("--limits", dest="study", action="store_const", const=limits)
    p.add_argument("--vector", choices=["portable", "avx2", "avx512"])
    o = p.parse_args()
    if o.repeats < 1:
        p.error("it takes at least one repeat")
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    missed = (o.study or against_peer)(o.repeats, ["--vector", o.vector] if o.vector else [])
    sys.exit(f"Not met: {'; '.join(missed)}." if missed else 0)


if __name__ == "__main__":
    main()
