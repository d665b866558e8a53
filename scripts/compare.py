#!/usr/bin/env python3
"""Times birat beside Singular on random inputs, and prints a Markdown table.

    scripts/compare.py target/release/birat [--seed 1] [--limit 20] [--only bicubic]

birat is timed as a whole process, with start-up, reading and printing. Singular is timed on its
computation alone, so the ratio errs in its favour. Both report a degree, and these must agree.
"""

import argparse
import random
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass

COORDINATES = ("x", "y", "z")


@dataclass(frozen=True)
class Map:
    """A parametrization, as numerators over one denominator."""

    variables: tuple[str, ...]
    numerators: tuple[str, ...]
    denominator: str

    def assignment(self) -> str:
        components = ", ".join(f"({n})/({self.denominator})" for n in self.numerators)
        return f"P := [{components}]:"


@dataclass(frozen=True)
class Problem:
    """One question for both programs. Singular's `work` leaves the answer in `answer`."""

    command: str
    shape: str
    birat: str
    setup: str
    work: str


@dataclass(frozen=True)
class Timing:
    seconds: float
    answer: int


def polynomial(rng: random.Random, monomials: list[str]) -> str:
    """Every monomial, with a coefficient of up to two digits."""
    return "".join(
        f"{rng.choice('+-')}{rng.randint(1, 99)}*{m}" for m in monomials
    ).lstrip("+")


def triangle(degree: int, s: str = "s", t: str = "t") -> list[str]:
    return [
        f"{s}^{i}*{t}^{j}" for i in range(degree + 1) for j in range(degree + 1 - i)
    ]


def square(degree: int) -> list[str]:
    return [f"s^{i}*t^{j}" for i in range(degree + 1) for j in range(degree + 1)]


def curve(rng: random.Random, degree: int) -> Map:
    x, y, w = (polynomial(rng, [f"t^{i}" for i in range(degree + 1)]) for _ in range(3))
    return Map(("t",), (x, y), w)


def surface(rng: random.Random, monomials: list[str], *, rational: bool = True) -> Map:
    x, y, z, w = (polynomial(rng, monomials) for _ in range(4))
    return Map(("s", "t"), (x, y, z), w if rational else "1")


def composite(rng: random.Random, outer: int, inner: int) -> Map:
    """A surface of degree `outer` after a polynomial map of the plane of degree `inner`."""
    s, t = (f"({polynomial(rng, triangle(inner))})" for _ in range(2))
    return surface(rng, triangle(outer, s, t))


def implicitize(shape: str, p: Map) -> Problem:
    """Singular takes a resultant for a curve, and eliminates for a surface."""
    names = COORDINATES[: len(p.numerators)]
    variables, coordinates = ",".join(p.variables), ",".join(names)
    birat = (
        f"{p.assignment()} F := Implicitize(P, [{variables}], [{coordinates}]):"
        " lprint(F): lprint(degree(F)):"
    )
    pairs = zip(names, p.numerators, strict=True)
    equations = ",".join(f"({p.denominator})*{x}-({n})" for x, n in pairs)
    setup = f"ring r=0,(u,{variables},{coordinates}),dp; ideal I={equations};"
    if len(p.variables) == 1:
        work = "int answer=deg(resultant(I[1],I[2],t));"
    else:
        work = f"ideal J=eliminate(I+ideal(u*({p.denominator})-1),u*s*t); int answer=deg(J[1]);"
    return Problem("Implicitize", shape, birat, setup, work)


def parametrize(shape: str, p: Map) -> Problem:
    """Both start from the equation of a curve. birat's time includes finding that."""
    birat = (
        f"{p.assignment()} Q := Parametrize(Implicitize(P, [t], [x, y]), [x, y], [t]):"
        " lprint(Q): lprint(max(map(degree, Projective(Q)))):"
    )
    (x, y), w = p.numerators, p.denominator
    setup = (
        'LIB "paraplanecurves.lib"; ring r=0,(t,x,y,z),dp;'
        f"poly f=homog(resultant(({w})*x-({x}),({w})*y-({y}),t),z);"
        "ring plane=0,(x,y,z),dp; poly f=imap(r,f);"
    )
    work = "def line=paraPlaneCurve(f); setring line; int answer=deg(PARA[1]);"
    return Problem("Parametrize", shape, birat, setup, work)


def map_degree(shape: str, p: Map) -> Problem:
    """Singular counts one fibre of a surface modulo a prime."""
    birat = f"{p.assignment()} lprint(MapDeg(P, s, t)):"
    setup = (
        f"ring r=2147483647,(s,t,u),dp; poly d={p.denominator}; ideal N={','.join(p.numerators)};"
        "ideal I=ideal(subst(d,s,1009,t,8928)*matrix(N)-d*matrix(subst(N,s,1009,t,8928)));"
    )
    return Problem(
        "MapDeg", shape, birat, setup, "int answer=vdim(std(I+ideal(u*d-1)));"
    )


def problems(rng: random.Random) -> Iterator[Problem]:
    for degree in (10, 30, 100):
        yield implicitize(f"plane curve of degree {degree}", curve(rng, degree))
    yield implicitize("rational quadratic", surface(rng, triangle(2)))
    yield implicitize("rational biquadratic", surface(rng, square(2)))
    yield implicitize("rational cubic", surface(rng, triangle(3)))
    yield implicitize("polynomial bicubic", surface(rng, square(3), rational=False))
    yield implicitize("rational bicubic", surface(rng, square(3)))
    yield implicitize("rational quintic", surface(rng, triangle(5)))
    yield implicitize("rational biquartic", surface(rng, square(4)))
    for outer, inner in ((3, 3), (4, 4), (6, 5), (8, 8)):
        shape = f"surface of degree {outer} after a map of degree {inner}"
        yield map_degree(shape, composite(rng, outer, inner))
    for degree in (4, 5, 6, 10):
        yield parametrize(f"plane curve of degree {degree}", curve(rng, degree))


def run(command: list[str], script: str, limit: float) -> list[str] | None:
    """The lines that a program prints, or None if it takes too long."""
    try:
        done = subprocess.run(
            command,
            input=script,
            capture_output=True,
            text=True,
            timeout=limit,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return None
    # Singular reports an error on a line that starts with a question mark, and goes on.
    if done.returncode != 0 or "   ? " in done.stdout:
        sys.exit(f"{command[0]} failed: {(done.stdout + done.stderr)[-300:]}")
    return done.stdout.splitlines()


def time_birat(binary: str, problem: Problem, limit: float) -> Timing | None:
    """The median of three runs."""
    seconds: list[float] = []
    answer = 0
    for _ in range(3):
        start = time.perf_counter()
        lines = run([binary], problem.birat, limit)
        if lines is None:
            return None
        seconds.append(time.perf_counter() - start)
        answer = int(lines[-1])
    return Timing(statistics.median(seconds), answer)


def time_singular(problem: Problem, limit: float) -> Timing | None:
    script = (
        f'system("--ticks-per-sec",1000000); {problem.setup} int start=rtimer; {problem.work}'
        "rtimer-start; answer; quit;"
    )
    lines = run(["Singular", "-q"], script, limit)
    return None if lines is None else Timing(int(lines[-2]) / 1e6, int(lines[-1]))


def duration(timing: Timing | None, limit: float) -> str:
    if timing is None:
        return f"> {limit:g} s"
    return (
        f"{timing.seconds:.2f} s"
        if timing.seconds >= 1
        else f"{timing.seconds * 1e3:.1f} ms"
    )


def lead(ours: Timing | None, theirs: Timing | None, limit: float) -> str:
    if ours is None:
        return ""
    if theirs is None:
        return f"> {limit / ours.seconds:.0f}"
    return f"{theirs.seconds / ours.seconds:.1f}"


def main() -> None:
    cli = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    cli.add_argument("binary", help="an optimized build of birat")
    cli.add_argument("--seed", type=int, default=1, help="the seed of the inputs")
    cli.add_argument("--limit", type=float, default=20, help="seconds for one answer")
    cli.add_argument("--only", default="", help="run the rows that contain this text")
    args = cli.parse_args()
    for program in (args.binary, "Singular"):
        if shutil.which(program) is None:
            sys.exit(f"{program} was not found")

    print("| Command | Input | birat | Singular | Ratio |\n|---|---|--:|--:|--:|")
    for problem in problems(random.Random(args.seed)):
        label = f"`{problem.command}` | {problem.shape}"
        if args.only not in label:
            continue
        ours = time_birat(args.binary, problem, args.limit)
        theirs = time_singular(problem, args.limit)
        if ours and theirs and ours.answer != theirs.answer:
            sys.exit(
                f"{label}: birat says {ours.answer}, Singular says {theirs.answer}"
            )
        times = f"{duration(ours, args.limit)} | {duration(theirs, args.limit)}"
        print(f"| {label} | {times} | {lead(ours, theirs, args.limit)} |", flush=True)


if __name__ == "__main__":
    main()
