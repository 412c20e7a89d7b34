"""Exact arithmetic in Z[variables], with some elements inverted, and polynomials in x over that.

An element is kept as a cofactor times powers of the ring's listed factors. The laws multiply by a few
denominators again and again, so this keeps every polynomial small.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import flint
from flint.utils.flint_exceptions import DomainError


class Ring:
    """Factor 0 is the number 2, which no field of ours makes zero."""

    def __init__(self, names: Sequence[str]) -> None:
        self.context = flint.fmpz_mpoly_ctx.get(tuple(names), "degrevlex")
        self.factors: list[Any] = [self.context.constant(2)]
        self.variables = {n: Element(self, g, {}) for n, g in zip(names, self.context.gens())}

    def element(self, value: Element | int) -> Element:
        if isinstance(value, Element):
            return value
        return Element(self, self.context.constant(value), {})

    def primes(self, element: Element) -> set[int]:
        """Lists the irreducible factors of a nonzero element, and returns their numbers."""
        content, factors = element.reduced().cofactor.factor()
        self.factors += [self.context.constant(p) for p, _ in content.factor()]
        self.factors += [factor for factor, _ in factors]
        return set(element.reduced().powers)


@dataclass(frozen=True, eq=False)
class Element:
    ring: Ring
    cofactor: Any
    powers: dict[int, int]

    def is_zero(self) -> bool:
        return bool(self.cofactor.is_zero())

    def reduced(self) -> Element:
        """The same element, with no listed factor left in the cofactor."""
        if self.is_zero():
            return Element(self.ring, self.cofactor, {})
        cofactor, powers = self.cofactor, dict(self.powers)
        for number, factor in enumerate(self.ring.factors):
            try:
                while True:
                    cofactor /= factor
                    powers[number] = powers.get(number, 0) + 1
            except DomainError:
                pass
        return Element(self.ring, cofactor, {n: e for n, e in powers.items() if e})

    def __add__(self, other: Element | int) -> Element:
        other = self.ring.element(other)
        if self.is_zero() or other.is_zero():
            return other if self.is_zero() else self
        a, b, common = self.cofactor, other.cofactor, {}
        for number in self.powers.keys() | other.powers.keys():
            m, n = self.powers.get(number, 0), other.powers.get(number, 0)
            common[number] = min(m, n)
            if m > n:
                a = a * self.ring.factors[number] ** (m - n)
            elif n > m:
                b = b * self.ring.factors[number] ** (n - m)
        return Element(self.ring, a + b, common).reduced()

    def __mul__(self, other: Element | int) -> Element:
        other = self.ring.element(other)
        numbers = self.powers.keys() | other.powers.keys()
        powers = {n: self.powers.get(n, 0) + other.powers.get(n, 0) for n in numbers}
        return Element(self.ring, self.cofactor * other.cofactor, powers)

    def __neg__(self) -> Element:
        return Element(self.ring, -self.cofactor, self.powers)

    def __sub__(self, other: Element | int) -> Element:
        return self + -other

    def __pow__(self, n: int) -> Element:
        return Element(self.ring, self.cofactor**n, {i: e * n for i, e in self.powers.items()})

    def __truediv__(self, other: Element | int) -> Element:
        """The divisor must be a product of listed factors."""
        other = self.ring.element(other).reduced()
        if not (other.cofactor**2).is_one():
            raise ZeroDivisionError("the divisor is not known to be nonzero")
        return self * Element(self.ring, other.cofactor, {n: -e for n, e in other.powers.items()})


class Poly:
    """A polynomial in x, from the constant term up."""

    def __init__(self, *coefficients: Element) -> None:
        self.zero = coefficients[0] * 0
        self.degree = max((i for i, c in enumerate(coefficients) if not c.is_zero()), default=-1)
        self.coefficients = coefficients[: self.degree + 1]

    def __getitem__(self, i: int) -> Element:
        return self.coefficients[i] if 0 <= i <= self.degree else self.zero

    def __call__(self, x: Element) -> Element:
        return sum((c * x**i for i, c in enumerate(self.coefficients)), self.zero)

    def lift(self, other: Poly | Element | int) -> Poly:
        return other if isinstance(other, Poly) else Poly(self.zero + other)

    def __add__(self, other: Poly | Element | int) -> Poly:
        pairs = zip_longest(self.coefficients, self.lift(other).coefficients, fillvalue=self.zero)
        return Poly(*(a + b for a, b in pairs), self.zero)

    def __neg__(self) -> Poly:
        return self * -1

    def __sub__(self, other: Poly | Element | int) -> Poly:
        return self + -other

    def __mul__(self, other: Poly | Element | int) -> Poly:
        other = self.lift(other)
        columns = (
            sum((c * other[k - i] for i, c in enumerate(self.coefficients)), self.zero)
            for k in range(self.degree + other.degree + 1)
        )
        return Poly(*columns, self.zero)

    def __mod__(self, modulus: Poly) -> Poly:
        rest, modulus = self, modulus.monic()
        while rest.degree >= modulus.degree:
            shift = [self.zero] * (rest.degree - modulus.degree)
            rest -= modulus * Poly(*shift, rest[rest.degree])
        return rest

    def monic(self) -> Poly:
        return Poly(*(c / self[self.degree] for c in self.coefficients))

    def derivative(self) -> Poly:
        return Poly(*(self[i] * i for i in range(1, self.degree + 1)), self.zero)

    def norm(self, u: Poly) -> Element:
        """The product of the values at the roots of a monic u of degree 1 or 2."""
        c = self % u
        return c[0] if u.degree == 1 else c[0] ** 2 - c[0] * c[1] * u[1] + c[1] ** 2 * u[0]
