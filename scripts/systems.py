#!/usr/bin/env python3
"""Times Gröbner bases and real solving over Q beside msolve, and prints a Markdown table.

    scripts/systems.py target/release/birat [--msolve PATH] [--seed 1] [--only katsura]

Both run on one thread, are timed as whole processes, and write their answer. The best of some runs
counts. Both must give as many members of the basis, or as many real solutions.
"""

import argparse
import itertools
import random
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from compare import Timing, duration, polynomial, run


class Task(Enum):
    BASIS = "`tdeg` basis"
    ELIMINATION = "Elimination of two variables"
    SOLUTIONS = "Real solutions"


@dataclass(frozen=True)
class System:
    """Expanded polynomials in the variables x0, x1 and so on, as msolve needs them."""

    name: str
    count: int
    equations: list[str]

    def variables(self, first: int = 0) -> str:
        return ",".join(f"x{i}" for i in range(first, self.count))


def expanded(binary: str, name: str, count: int, equations: str) -> System:
    """From a list in birat's language, in the variables x[0], x[1] and so on."""
    names = ", ".join(f"x[{i}] = x{i}" for i in range(count))
    script = f"n := {count}: for f in subs({names}, {equations}) do lprint(f) od:"
    return System(name, count, run([binary], script, 60) or [])


def standard(binary: str, family: str, count: int) -> System:
    """The families of Katsura, of cyclic roots, of Morgan's economics and of Noonburg."""
    equations = {
        "katsura": "[2*add(x[i], i=0..n-1) - x[0] - 1,"
        " seq(add(x[abs(i)]*x[abs(m-i)], i=m-n+1..n-1) - x[m], m=0..n-2)]",
        "cyclic": "[seq(add(mul(x[(i+j) mod n], j=1..k), i=1..n), k=1..n-1),"
        " mul(x[i], i=0..n-1) - 1]",
        "eco": "[seq((x[k] + add(x[i]*x[i+k+1], i=0..n-k-3))*x[n-1] - k - 1, k=0..n-2),"
        " add(x[i], i=0..n-2) + 1]",
        "noon": "[seq(10*x[i]*(add(x[j]^2, j=0..n-1) - x[i]^2) - 11*x[i] + 10, i=0..n-1)]",
    }[family]
    return expanded(binary, f"{family}-{count}", count, equations)


def dense(rng: random.Random, count: int, degree: int) -> str:
    factors = ["1", *(f"x[{i}]" for i in range(count))]
    monomials = itertools.combinations_with_replacement(factors, degree)
    return polynomial(rng, ["*".join(monomial) for monomial in monomials])


def workloads(binary: str, rng: random.Random) -> Iterator[tuple[Task, System]]:
    def hypersurfaces(name: str, count: int, degree: int) -> System:
        equations = ", ".join(dense(rng, count, degree) for _ in range(count))
        return expanded(binary, name, count, f"[{equations}]")

    for family, count in (("katsura", 10), ("cyclic", 7), ("eco", 11), ("noon", 7)):
        yield Task.BASIS, standard(binary, family, count)
    yield Task.BASIS, hypersurfaces("6 dense quadrics", 6, 2)
    graph = ", ".join(f"x[{i}] - ({dense(rng, 2, 3)})" for i in range(2, 6))
    name = "A dense cubic surface in four dimensions"
    yield Task.ELIMINATION, expanded(binary, name, 6, f"[{graph}]")
    yield Task.SOLUTIONS, standard(binary, "katsura", 9)
    yield Task.SOLUTIONS, standard(binary, "eco", 10)
    yield Task.SOLUTIONS, hypersurfaces("7 dense quadrics", 7, 2)
    yield Task.SOLUTIONS, hypersurfaces("2 dense curves of degree 14", 2, 14)


def timed(command: list[str], script: str, separator: str, limit: float) -> Timing:
    """One run. The answer is the number of times that `separator` is printed."""
    start = time.perf_counter()
    lines = run(command, script, limit)
    seconds = time.perf_counter() - start
    if lines is None:
        sys.exit(f"{command[0]} took more than {limit:g} s")
    answer = "".join(line for line in lines if not line.startswith("#"))
    return Timing(seconds, answer.count(separator))


def time_birat(binary: str, task: Task, system: System, limit: float) -> Timing:
    call = {
        Task.BASIS: f"Groebner[Basis](F, tdeg({system.variables()}))",
        Task.ELIMINATION: "remove(has, Groebner[Basis](F,"
        f" lexdeg([x0, x1], [{system.variables(2)}])), [x0, x1])",
        Task.SOLUTIONS: f"RootFinding[Isolate](F, [{system.variables()}], digits=20)",
    }[task]
    script = f"F := [{', '.join(system.equations)}]: lprint({call}):"
    separator = "x0 =" if task is Task.SOLUTIONS else ","
    return timed([binary, "--threads", "1"], script, separator, limit)


def time_msolve(binary: str, task: Task, system: System, limit: float) -> Timing:
    flags = {
        Task.BASIS: ["-g", "2"],
        Task.ELIMINATION: ["-g", "2", "-e", "2"],
        Task.SOLUTIONS: ["-p", "64"],
    }[task]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "system.ms"
        equations = ",\n".join(system.equations)
        file.write_text(f"{system.variables()}\n0\n{equations}\n")
        separator = "[[" if task is Task.SOLUTIONS else ","
        return timed([binary, "-f", str(file), *flags], "", separator, limit)


def main() -> None:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    cli.add_argument("binary", help="an optimized build of birat")
    cli.add_argument("--msolve", default="msolve", help="the program to compare with")
    cli.add_argument("--seed", type=int, default=1, help="the seed of the inputs")
    cli.add_argument("--runs", type=int, default=5, help="runs of each program")
    cli.add_argument("--limit", type=float, default=60, help="seconds for one answer")
    cli.add_argument("--only", default="", help="run the rows that contain this text")
    args = cli.parse_args()
    for program in (args.binary, args.msolve):
        if shutil.which(program) is None:
            sys.exit(f"{program} was not found")

    print("| Task | System | birat | msolve | Ratio |\n|---|---|--:|--:|--:|")
    for task, system in workloads(args.binary, random.Random(args.seed)):
        label = f"{task.value} | {system.name}"
        if args.only not in label:
            continue
        pairs = [
            (
                time_birat(args.binary, task, system, args.limit),
                time_msolve(args.msolve, task, system, args.limit),
            )
            for _ in range(args.runs)
        ]
        ours, theirs = (
            min(side, key=lambda t: t.seconds) for side in zip(*pairs, strict=True)
        )
        if ours.answer != theirs.answer:
            sys.exit(f"{label}: birat has {ours.answer}, msolve has {theirs.answer}")
        times = f"{duration(ours, args.limit)} | {duration(theirs, args.limit)}"
        print(
            f"| {label} | {times} | {ours.seconds / theirs.seconds:.2f} |", flush=True
        )


if __name__ == "__main__":
    main()
