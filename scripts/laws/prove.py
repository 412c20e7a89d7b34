"""Proves the complete laws, from the programs that the library prints. Run it by .ci/laws.

For each law, the program for a curve with all its terms is proved case by case. Those for curves that
lack terms must be that program with zeros put in. Then signs are changed, and the proof must fail.
"""

import argparse
import sys
from dataclasses import replace
from functools import partial
from itertools import groupby, islice

from algebra import Element
from cases import LAWS, Case, Class, Symbols
from paths import Path, Refuted
from program import Program, read_programs


def entries(s: Symbols, pair: Class, z: Element, w: Element) -> dict[str, Element]:
    """The weighted coordinates of a class that is not the identity. A point is padded by x."""
    u, v = pair
    x, y = (z, z**2 * w) if s.inert else (z**2, z**3 * w)
    return {"u1": u[u.degree - 1] * x, "u0": u[u.degree - 2] * x**2, "v1": v[1] * y, "v0": v[0] * x * y}


def start(program: Program, s: Symbols, case: Case) -> Path:
    f = case.f.monic()
    inputs = {"f.leading": case.f[f.degree], **{f"f.{i}": f[i] for i in range(f.degree)}}
    flags = {}
    for name, pair in (("a", case.a), ("b", case.b)):
        z, w = s.scales[name]
        values = {**entries(s, pair, z, w), "z": z, "w": w}
        flags[f"{name}.is_identity"] = pair[0].degree == 0
        if pair[0].degree == 0:  # All else about the identity is arbitrary.
            values = {entry: s.ring.variables[f"{entry}_{name}"] for entry in values}
        else:
            flags[f"{name}.is_point"] = pair[0].degree == 1
        inputs |= {f"{name}.{entry}": value for entry, value in values.items()}
    return Path(program, s.ring, inputs, flags, s.nonzero)


def check(s: Symbols, total: Class, path: Path) -> None:
    """The chord alone may report that it failed. Otherwise the result must be the sum."""
    if path.verdict("sum.failed"):
        return
    degree = 0 if path.verdict("sum.is_identity") else 1 if path.verdict("sum.is_point") else 2
    if degree != total[0].degree:
        raise Refuted(f"the sum has degree {degree}")
    if degree > 0:
        z, w = path.require_nonzero("sum.z"), path.require_nonzero("sum.w")
        for entry, expected in entries(s, total, z, w).items():
            path.require_equal(f"sum.{entry}", expected)


def prove(program: Program) -> tuple[int, set[int]]:
    """Returns the number of paths, and the lines that they read."""
    paths, used = 0, set()
    for name, build in LAWS[program.name].items():
        s = Symbols(inert=program.name.startswith("inert"), mixed=program.name.endswith("mixed"))
        case = build(s)
        # The cases of equal degrees hold both orders already.
        swapped = [] if case.a[0].degree == case.b[0].degree else [replace(case, a=case.b, b=case.a)]
        try:
            for ordered in (case, *swapped):
                path = start(program, s, ordered)
                ends = path.explore(partial(check, s, case.total), case.not_all_zero)
                used |= path.used
                if ends == 0:
                    raise Refuted("it has no path")
                paths += ends
        except Refuted as reason:
            raise Refuted(f"case {name}: {reason}") from None
    return paths, used


def holds(program: Program) -> bool:
    try:
        prove(program)
    except Refuted:
        return False
    return True


def prove_law(general: Program, shorter: list[Program], stride: int) -> str:
    paths, used = prove(general)
    if not all(program.specialises(general) for program in shorter):
        raise Refuted("the program for a curve that lacks terms differs")
    changes = list(islice(general.sign_changes(used), stride // 2, None, stride))
    missed = [number for number, changed in changes if holds(changed)]
    if missed or not changes:
        raise Refuted(f"the proof holds with a sign changed, in lines {missed}")
    counts = f"{len(LAWS[general.name])} cases, {paths} paths, {len(shorter)} shorter forms"
    return f"{counts}; {len(changes)} changed signs refuted"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=10, metavar="N", help="change every Nth sign")
    stride = parser.parse_args().every
    sys.setrecursionlimit(10_000)
    unproved = set(LAWS)
    for name, (general, *shorter) in groupby(read_programs(sys.stdin), lambda p: p.name):
        try:
            print(f"proved  {name}: {prove_law(general, shorter, stride)}", flush=True)
            unproved.remove(name)
        except Refuted as reason:
            print(f"FAILED  {name}: {reason}", flush=True)
    if unproved:
        sys.exit(f"laws: not proved: {', '.join(sorted(unproved))}")


if __name__ == "__main__":
    main()
