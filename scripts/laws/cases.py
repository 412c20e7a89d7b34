"""The cases of docs/group-law.md for a monic quintic and an inert sextic, each with its sum.

A case names its operands and curve by free parameters. Over the algebraic closure, every curve and
pair of classes is a value of one of them. No case uses a formula of the library.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from algebra import Element, Poly, Ring

POINTS = ["p", "q", "r", "m", "n", "y"]
SLOPES = ["a1", "a0", "b1", "b0", "l3", "l2", "l1", "l0", "k", "h"]
FRAMES = ["c", "f5", "f4", "f3", "f2", "f1", "za", "wa", "zb", "wb"]
JUNK = [f"{entry}_{operand}" for operand in "ab" for entry in ("u1", "u0", "v1", "v0", "z", "w")]

# A Mumford pair (u, v).
Class = tuple[Poly, Poly]


@dataclass
class Case:
    f: Poly
    a: Class
    b: Class
    total: Class
    # No valid input makes all of these zero.
    not_all_zero: list[Element] = field(default_factory=list)


class Symbols:
    def __init__(self, inert: bool, mixed: bool) -> None:
        self.ring = Ring(POINTS + SLOPES + FRAMES + JUNK)
        zero, one = self.ring.element(0), self.ring.element(1)
        self.inert = inert
        self.nonzero = {0}
        self.assume_nonzero(self.c, self.za, self.wa, self.zb, self.wb)
        # The z and w of each operand. The second of a mixed sum is affine.
        self.scales = {"a": (self.za, self.wa), "b": (one, one) if mixed else (self.zb, self.wb)}
        self.x = Poly(zero, one)
        self.identity = (self.x.lift(1), self.x.lift(0))
        # No law reads f0, so a free f covers whatever conditions the operands put on it.
        low = (zero, self.f1, self.f2, self.f3, self.f4)
        self.f = Poly(*low, self.f5, one) * self.c if inert else Poly(*low, one)

    def __getattr__(self, name: str) -> Element:
        return self.ring.variables[name]

    def assume_nonzero(self, *values: Element) -> None:
        for value in values:
            self.nonzero |= self.ring.primes(value)

    def point(self, x: Element, y: Element) -> Class:
        return self.x - x, Poly(y)

    def chord(self, p: Element, yp: Element, q: Element, yq: Element) -> Class:
        return (self.x - p) * (self.x - q), (self.x - p) * ((yq - yp) / (q - p)) + yp

    def tangent(self, p: Element, y: Element) -> Class:
        return (self.x - p) * (self.x - p), (self.x - p) * (self.f.derivative()(p) / (y * 2)) + y

    def any_class(self, degree: int) -> Class:
        pair = (self.x * self.x + Poly(self.a0, self.a1), Poly(self.l0, self.l1))
        return [self.identity, self.point(self.p, self.y), pair][degree]


def with_slope(s: Symbols, second_degree: int, flat: bool, equal: bool) -> Case:
    """No point meets its opposite. Then, by Cantor, some line of degree below that of u1 u2 has
    line^2 - f = u1 u2 rest, and the sum is (rest, -line). Solving that for f leaves all else free."""
    u1 = s.any_class(2)[0]
    u2 = u1 if equal else s.x - s.p if second_degree == 1 else s.x * s.x + Poly(s.b0, s.b1)
    line = Poly(s.l0, s.l1, s.l2) if flat else Poly(s.l0, s.l1, s.l2, s.l3)
    both = u1 * u2
    if s.inert:
        s.assume_nonzero(s.l3**2 - s.c)  # c is not a square.
        rest = Poly(s.k, s.h, s.l3**2 - s.c)
    elif not flat:
        s.assume_nonzero(s.l3)
        rest = Poly(s.k, (line * line)[5] - 1 - s.l3**2 * both[3], s.l3**2)
    else:
        rest = -(s.x + s.k) if second_degree == 2 else -(s.x * s.x + Poly(s.k, s.h))
    f = line * line - both * rest
    assert f.degree == s.f.degree and (f[f.degree] - s.f[f.degree]).is_zero()
    a, b = (u1, line % u1), (u2, line % u2)
    # If these three vanish, then u1 and v1 + v2 vanish at one root of u2, and a point cancels.
    # Any nonzero weight would do in the third, and this is the one that the common frame gives it.
    (za, wa), (zb, wb) = s.scales.values()
    divisors = [u1, a[1] + b[1], u1 + (a[1] + b[1]) * (za * wa * zb * wb)]
    if equal or second_degree == 1:
        divisors.pop()
    return Case(f, a, b, (rest.monic(), -line % rest), [d.norm(u2) for d in divisors])


def one_cancels(s: Symbols) -> Case:
    """(R + P) + (-R + Q), where P and Q differ in x. Either may be at the x of R."""
    s.assume_nonzero(s.p - s.q)
    a = (s.x - s.r) * (s.x - s.p), (s.x - s.r) * s.m + s.y
    b = (s.x - s.r) * (s.x - s.q), (s.x - s.r) * s.n - s.y
    return Case(s.f, a, b, s.chord(s.p, a[1](s.p), s.q, b[1](s.q)))


def one_cancels_and_one_doubles(s: Symbols, equal: bool) -> Case:
    """(R + P) + (-R + P), where P is not its own opposite. Then P and R differ in x."""
    s.assume_nonzero(s.p - s.r, s.y)
    height = s.k * (not equal)
    a, b = s.chord(s.p, s.y, s.r, height), s.chord(s.p, s.y, s.r, -height)
    return Case(s.f, a, b, s.tangent(s.p, s.y))


def opposites(s: Symbols, degree: int, equal: bool) -> Case:
    u, v = s.any_class(degree)
    v *= not equal
    return Case(s.f, (u, v), (u, -v), s.identity)


def the_point_cancels(s: Symbols) -> Case:
    a = (s.x - s.r) * (s.x - s.p), (s.x - s.r) * s.m + s.y
    return Case(s.f, a, s.point(s.r, -s.y), s.point(s.p, a[1](s.p)))


def two_points(s: Symbols) -> Case:
    s.assume_nonzero(s.p - s.q)
    return Case(s.f, s.point(s.p, s.m), s.point(s.q, s.n), s.chord(s.p, s.m, s.q, s.n))


def a_point_twice(s: Symbols) -> Case:
    s.assume_nonzero(s.y)
    return Case(s.f, s.point(s.p, s.y), s.point(s.p, s.y), s.tangent(s.p, s.y))


def plus_zero(s: Symbols, degree: int) -> Case:
    return Case(s.f, s.any_class(degree), s.identity, s.any_class(degree))


Cases = dict[str, Callable[[Symbols], Case]]

INERT_SUMS: Cases = {
    "0 + 0": partial(plus_zero, degree=0),
    "2 + 0": partial(plus_zero, degree=2),
    "2 + 2, both points cancel": partial(opposites, degree=2, equal=False),
    "2 + 2, one point cancels, chord": one_cancels,
    "2 + 2, one point cancels, tangent": partial(one_cancels_and_one_doubles, equal=False),
    "2 + 2, slope": partial(with_slope, second_degree=2, flat=False, equal=False),
}

QUINTIC_SUMS: Cases = {
    "1 + 0": partial(plus_zero, degree=1),
    "1 + 1, chord": two_points,
    "1 + 1, tangent": a_point_twice,
    "1 + 1, identity": partial(opposites, degree=1, equal=False),
    "2 + 1, the point cancels": the_point_cancels,
    "2 + 1, any slope": partial(with_slope, second_degree=1, flat=True, equal=False),
    "2 + 2, constant slope": partial(with_slope, second_degree=2, flat=True, equal=False),
    **INERT_SUMS,
}

INERT_DOUBLES: Cases = {
    "0": partial(plus_zero, degree=0),
    "2, both points cancel": partial(opposites, degree=2, equal=True),
    "2, slope": partial(with_slope, second_degree=2, flat=False, equal=True),
}

ROOTLESS_DOUBLES: Cases = {
    "1, tangent": a_point_twice,
    "2, constant slope": partial(with_slope, second_degree=2, flat=True, equal=True),
    **INERT_DOUBLES,
}

# A lone Weierstrass point has its x in the field, so only an f with a root has these two.
QUINTIC_DOUBLES: Cases = {
    "1, identity": partial(opposites, degree=1, equal=True),
    "2, one point cancels": partial(one_cancels_and_one_doubles, equal=True),
    **ROOTLESS_DOUBLES,
}

# The cases of each recorded program.
LAWS: dict[str, Cases] = {
    "quintic.add": QUINTIC_SUMS,
    "quintic.add_mixed": QUINTIC_SUMS,
    "quintic.try_add": QUINTIC_SUMS,
    "quintic.try_add_mixed": QUINTIC_SUMS,
    "quintic.double": QUINTIC_DOUBLES,
    "quintic.double_without_root": ROOTLESS_DOUBLES,
    "inert.add": INERT_SUMS,
    "inert.add_mixed": INERT_SUMS,
    "inert.double": INERT_DOUBLES,
}
