"""Our time over SageMath's for a sum and a multiple on a 127-bit curve, in one process.

Run it with a Python that has both: ``sage -python``, or an environment with passagemath.
"""

import importlib
import importlib.util
import random
import time
from collections.abc import Callable

import genus2

ROUNDS = 20


def seconds(operation: Callable[[], object], calls: int) -> float:
    start = time.perf_counter()
    for _ in range(calls):
        operation()
    return (time.perf_counter() - start) / calls


def row(name: str, ours: Callable[[], object], peer: Callable[[], object], calls: int) -> None:
    rounds = [(seconds(ours, 20 * calls), seconds(peer, calls)) for _ in range(ROUNDS)]
    best = [min(times) for times in zip(*rounds, strict=True)]
    print(f"time {name}: ours {best[0] * 1e6:.2f} us, peer {best[1] * 1e6:.2f} us")
    print(f"ratio {name} {best[0] / best[1]:.4f}")


def main() -> None:
    modular = importlib.util.find_spec("passagemath_schemes")
    importlib.import_module("passagemath_schemes" if modular else "sage.all")
    p, rng = 2**127 - 1, random.Random(0)
    curve = genus2.Curve([rng.randrange(p) for _ in range(5)] + [1], p=p)
    a, b, k = curve.random(seed=1), curve.random(seed=2), rng.getrandbits(254)
    sage_a, sage_b = a.to_sage(), b.to_sage()
    assert genus2.Class.from_sage(k * sage_a + sage_b) == k * a + b
    row("python_sum", lambda: a + b, lambda: sage_a + sage_b, 50)
    row("python_mul", lambda: k * a, lambda: k * sage_a, 1)


if __name__ == "__main__":
    main()
