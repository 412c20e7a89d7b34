"""Spreads the residues of one count, and the curves of a search, over Dask workers.

    python cluster.py                    on a local cluster
    python cluster.py tcp://HOST:8786    on a scheduler whose workers have genus2 installed

Each task is a pure function of a pickled curve or search. So Dask may run it again when its worker
dies, and the result does not depend on who ran what.
"""

import itertools
import sys
from collections.abc import Sequence

from dask.distributed import Client

import genus2


def count(client: Client, curve: genus2.Curve, moduli: Sequence[int] | None = None) -> int:
    """The order, from one residue a task. The last step checks every residue that it is given."""
    moduli = moduli or curve.moduli()
    residues = client.gather([client.submit(curve.frobenius_mod, n) for n in moduli])
    return sum(curve.frobenius(dict(zip(moduli, residues, strict=True))))


def search(client: Client, wanted: genus2.Search, batch: int = 32) -> genus2.Found:
    """The curve that ``wanted.run()`` finds, from one curve a task."""
    for start in itertools.count(0, batch):
        tasks = [client.submit(wanted.examine, index) for index in range(start, start + batch)]
        for task in tasks:
            found: genus2.Found | None = task.result()
            if found is not None:
                client.cancel(tasks)
                return found
    raise AssertionError("the count of indices is endless")


def main() -> None:
    with Client(*sys.argv[1:]) as client:
        curve = genus2.Curve("y^2 = x^5 + 3*x^3 + 7*x + 11", p="2^40 - 87")
        print(f"{curve} has {count(client, curve)} classes")
        found = search(client, genus2.Search(p="2^24 - 3", seed=1))
        print(f"curve {found.index}, {found.curve}, has the prime order {found.order}")


if __name__ == "__main__":
    main()
