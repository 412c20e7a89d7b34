"""Write vectors/isogeny. Run it with SageMath's Python.

No isogeny is computed here. Isogenous surfaces share their Frobenius polynomial, which comes from
PARI, and there is one isogeny for each isotropic plane of the torsion that Frobenius fixes.
"""

import json
from itertools import combinations
from pathlib import Path
from typing import Any

from oracle import jacobian, order_three, roots, sage

# File name: (p, f, the degree of an extension to work in, what the curve shows).
CURVES: dict[str, tuple[int, str, int, str]] = {
    "p73_all_forty": (73, "x^5 + 8*x^3 + 2*x", 24, "all 40 kernels are rational"),
    "p7_sextic_order_3": (
        7,
        "4*x^6 + 5*x^5 + 4*x^4 + 6*x^3 + 4*x^2 + 5*x + 3",
        24,
        "no root; Frobenius has order 3 on the kernel",
    ),
    "p11_sextic_three_kinds": (
        11,
        "10*x^6 + 9*x^4 + 7*x^2 + 4*x + 9",
        6,
        "no root; kernels of degree 2, 3 and 6",
    ),
}


def thirds(g: Any, q: int) -> int:
    """The number of stable isotropic planes of J[3]. The field of g holds all their classes."""
    x, root = g.parent().gen(), roots(g)[0] if g.degree() == 6 else None
    moved = g if root is None else g(x + root).reverse(6)
    scale = moved.leading_coefficient()
    f = moved(x / scale).monic()
    group = jacobian(f)

    def cubic(d: Any) -> Any:
        """The G for which f - G^2 is a constant times u^3."""
        u, v = d
        return v + u * ((f - v**2) // u * (2 * v).xgcd(u)[1] % u)

    def name(d: Any) -> Any:
        """The form g - G^2, which names a class up to sign on the curve itself."""
        form = (f - cubic(d) ** 2)(scale * x) / scale**4
        return form if root is None else form.reverse(6)(x - root)

    def value(a: Any, b: Any) -> Any:
        """The Weil pairing is value(a, b)/value(b, a), for disjoint supports."""
        return (f - cubic(a) ** 2)[6] * a[0].resultant(cubic(a) - cubic(b))

    classes = [group(pair) for pair in order_three(f)[0][1:]]
    assert g.base_ring().degree() == 24 or len(classes) == 80
    lines = {name(d): d for d in classes}
    planes: dict[frozenset[Any], list[Any]] = {}
    for (first, a), (second, b) in combinations(lines.items(), 2):
        if not any(first in names and second in names for names in planes):
            plane = [a, b, a + b, a - b]
            planes[frozenset(map(name, plane))] = plane
    count = 0
    for names, plane in planes.items():
        a, b = next(p for p in combinations(plane, 2) if p[0][0].gcd(p[1][0]) == 1)
        conjugates = {form.map_coefficients(lambda c: c**q) for form in names}
        count += conjugates == names and value(a, b) == value(b, a)
    return count


def halves(g: Any, q: int) -> int:
    """The number of stable ways to pair the six roots, where None is infinity."""
    points = (roots(g) + [None])[:6]
    pairs = [frozenset(pair) for pair in combinations(points, 2)]
    return sum(
        {frozenset(e and e**q for e in pair) for pair in three} == set(three)
        for three in combinations(pairs, 3)
        if len(frozenset().union(*three)) == 6
    )


def vectors(p: int, f: str, degree: int, shows: str) -> dict[str, Any]:
    """The contents of one file."""
    g = sage.GF(p)["x"](f)
    chi = [str(c) for c in sage.pari(g).hyperellcharpoly().Vecrev()]
    # Frobenius has an order that divides 24 on a stable plane, and on the roots if there is one.
    # Any other extension must hold all the roots and all of J[3].
    above = g.change_ring(sage.GF(p**degree, "z", modulus="random", proof=False))
    assert degree == 24 or len(roots(above)) == g.degree()
    counts = {2: halves(above, p), 3: thirds(above, p)}
    return {
        "format": "genus2-vectors/1",
        "description": f"isogenies, from PARI and SageMath: {shows}",
        "field": {"p": str(p)},
        "curve": {"f": [str(c) for c in g]},
        "cases": [
            {"op": "isogenies", "n": n, "result": [chi] * count}
            for n, count in counts.items()
        ],
    }


if __name__ == "__main__":
    folder = Path(__file__).parents[1] / "vectors" / "isogeny"
    folder.mkdir(exist_ok=True)
    for file, row in CURVES.items():
        (folder / f"{file}.json").write_text(json.dumps(vectors(*row)) + "\n")
