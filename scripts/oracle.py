"""What check_vectors.py needs beyond SageMath's group law, computed with SageMath."""

import importlib
from collections.abc import Iterator
from typing import Any

try:
    sage = importlib.import_module("sage.all")
except ImportError:  # the modular distribution on PyPI
    sage = importlib.import_module("passagemath_schemes")


def jacobian(f: Any) -> Any:
    return sage.HyperellipticCurve(f).jacobian()(f.base_ring())


def roots(f: Any) -> list[Any]:
    return list(f.roots(multiplicities=False)) if f.degree() > 0 else []


def extension(field: Any, degree: int) -> Any:
    """The embedding of a finite field in its extension of this degree."""
    if degree == 1:
        return field.Hom(field).identity()
    large = sage.GF(field.order() ** degree, "z", modulus="random", proof=False)
    return field.hom(roots(large["x"](field.modulus().list()))[:1], large)


def frobenius(f: Any) -> Any:
    """The polynomial of Frobenius on y^2 = f, by PARI. None if that would take too long."""
    if f.base_ring().characteristic() > 2**20:
        return None
    return sage.ZZ["T"](sage.pari(f).hyperellcharpoly().Vecrev().sage())


def random_classes(f: Any) -> Iterator[Any]:
    """Every place of degree 1 or 2 of a monic quintic comes up, so they generate the group."""
    group = jacobian(f)
    while True:
        v = f.parent()([f.base_ring().random_element() for _ in range(3)])
        yield from (
            group([u, v % u]) for u, _ in (f - v**2).factor() if u.degree() <= 2
        )


def killed_by(f: Any, n: int) -> list[Any] | None:
    """The classes that n kills on a monic quintic, from its Sylow subgroups if they are small."""
    chi = frobenius(f)
    if chi is None:
        return None
    size = sage.prod(p**e for p, e in chi(1).factor() if n % p == 0)
    if size > 20_000:
        return None
    zero, draws = jacobian(f)(0), random_classes(f)
    classes = {tuple(zero): zero}
    while len(classes) < size:
        step, known = chi(1) // size * next(draws), list(classes.values())
        shift = step
        while tuple(shift) not in classes:
            classes |= {tuple(e): e for e in (d + shift for d in known)}
            shift += step
    return [d for d in classes.values() if n * d == zero]


def division(f: Any, n: int) -> tuple[list[Any], Any]:
    """The rational pairs [u, v] that n kills, and psi_n, for a monic quintic and n = 3 or 4."""
    return {3: order_three, 4: order_four}[n](f)


def order_four(f: Any) -> tuple[list[Any], Any]:
    """Builds all 256 classes over an extension, from Zarhin's halves of the points (e, 0)."""
    field = f.base_ring()
    q, degree = field.order(), 2 * sage.lcm(g.degree() for g, _ in f.factor())
    embed = extension(field, degree)
    x = embed.codomain()["x"].gen()
    branch_points = roots(f.map_coefficients(embed))
    group = jacobian(f.map_coefficients(embed))
    classes = [group(0)]
    for e in branch_points[:4]:
        s = sage.prod(x + (e - other).sqrt() for other in branch_points if other != e)
        u = (e - x) ** 2 + s[2] * (e - x) + s[0]
        half = group([u, (s[3] * (e - x) ** 2 + s[1] * (e - x)) % u])
        assert 2 * half == group([x - e, 0 * x])
        classes = [d + step for step in [k * half for k in range(4)] for d in classes]
    assert len({tuple(d) for d in classes}) == 256

    def descend(a: Any) -> Any:
        return f.parent()([embed.section()(c) for c in a])

    rational = [d for d in classes if all(c**q == c for a in d for c in a)]
    up_to_sign = {(u, v**2) for u, v in classes if v != 0}
    psi = sage.prod(x - u[1] for u, _ in up_to_sign)
    return [[descend(u), descend(v)] for u, v in rational], descend(psi)


def order_three(f: Any) -> tuple[list[Any], Any]:
    """Solves G^2 - c f = u^3, for u = t^2 - d, G = t^3 + c t^2 / 2 + g t + g0 and t = x - m."""
    ring, x = f.parent(), f.parent().gen()
    half, third = 1 / f.base_ring()(2), 1 / f.base_ring()(3)
    taylor = f(x + ring["t"].gen())

    def equations(t: list[Any], g: Any, c: Any) -> tuple[Any, Any, Any, Any]:
        d, g0 = third * (c * t[4] - (half * c) ** 2 - 2 * g), half * c * (t[3] - g)
        return g**2 + c * g0 - c * t[2] - 3 * d**2, g0**2 - c * t[0] + d**3, d, g0

    # Eliminate c and then g. The variable x stands for m.
    quadratic = ring["g"]([taylor[1], -taylor[3], 1])
    g = quadratic.parent().gen()
    e2, e0, _, _ = equations(taylor, g, g.parent()["c"].gen())
    b, a = (
        e2.sylvester_matrix(e0).charpoly(algorithm="df")[0] % quadratic
    ).padded_list(2)
    psi = (b**2 + taylor[3] * a * b + taylor[1] * a**2) // f.derivative() ** 2

    pairs = [[ring(1), ring(0)]]
    for m in roots(psi):
        t = f(x + m)
        for g in roots(x**2 - t[3] * x + t[1]):
            e2, e0, d, g0 = equations(t, g, x)
            for c in set(roots(e2.gcd(e0))) - {0}:
                u, cubic = (x - m) ** 2 - d(c), ring([g0(c), g, half * c, 1])(x - m)
                pairs += [[u, cubic * ~r % u] for r in roots(x**2 - c)]
    return pairs, psi(-half * x).monic()


def invariants(op: str, f: Any, h: Any) -> list[Any]:
    """In characteristic 3 and 5, SageMath works on a lift to the rationals."""
    field = f.base_ring()
    if field.characteristic() < 7:
        f, h = (a.change_ring(sage.ZZ).change_ring(sage.QQ) for a in (f, h))
    curve = sage.HyperellipticCurve(f, h)
    if op == "kohel_invariants":
        return list(curve.absolute_igusa_invariants_kohel())
    i2, i4, i6, i10 = curve.igusa_clebsch_invariants()
    if op == "igusa_clebsch":
        return [field(i) for i in (i2, i4, i6, i10)]
    j2 = i2 / 8
    j4 = (4 * j2**2 - i4) / 96
    j6 = (8 * j2**3 - 160 * j2 * j4 - i6) / 576
    j2, j4, j6, j10 = (field(j) for j in (j2, j4, j6, i10 / 4096))
    if j2:
        return [j2**5 / j10, j2**3 * j4 / j10, j2**2 * j6 / j10]
    return [0, j4**5 / j10**2, j4 * j6 / j10] if j4 else [0, 0, j6**5 / j10**3]


def kummer_dh(field: Any, k: bytes, a: bytes) -> str | None:
    """The ladder on the squared Kummer surface with theta constants (11, -22, -19, -3)."""

    def times(p: Any, q: Any) -> list[Any]:
        return [s * t for s, t in zip(p, q)]

    def hadamard(p: Any) -> list[Any]:
        a, b, c, d = p
        return [a + b + c + d, a + b - c - d, a - b + c - d, a - b - c + d]

    def add(p: Any, q: Any, over_difference: Any) -> list[Any]:
        s = hadamard(times(times(hadamard(p), hadamard(q)), (-833, 2499, 1617, 561)))
        return times(times(s, s), over_difference)

    over_base = [field(int.from_bytes(a[i : i + 16], "little")) for i in (0, 16, 32)]
    over_base, over_zero = [field(1), *over_base], (-114, 57, 66, 418)
    if 0 in over_base:
        return None
    p, q = [field(c) for c in (11, -22, -19, -3)], [1 / c for c in over_base]
    for bit in f"{int.from_bytes(k, 'little') % 2**251:b}":
        total = add(p, q, over_base)
        p, q = (
            (total, add(q, q, over_zero))
            if bit == "1"
            else (add(p, p, over_zero), total)
        )
    if 0 in p:
        return None
    return b"".join(int(p[0] / c).to_bytes(16, "little") for c in p[1:]).hex()
