"""Isogenies, and the products of elliptic curves that they may reach."""

from __future__ import annotations

import json
import math
from typing import Any, SupportsIndex

from . import _native
from ._curve import Class, Curve, handle_of
from ._field import Element, read
from ._values import Progress, scalar, unsigned


class Product:
    """A product of two elliptic curves, as the codomain of an isogeny."""

    cubics: tuple[Any, ...]
    """``(a0, a1, a2)`` of each curve ``y² = x³ + a2·x² + a1·x + a0``."""
    modulus: tuple[Element, ...] | None
    """If the curves are conjugate, the quadratic that defines their field. Coefficients and
    coordinates are then pairs of elements."""

    def __init__(self, handle: _native.Surface, factors: tuple[str, str | None]) -> None:
        self._handle = handle
        self.cubics = read(json.loads(factors[0]))
        self.modulus = read(json.loads(factors[1])) if factors[1] else None

    def invariants(self) -> tuple[Element, ...]:
        """The sum and the product of the two j-invariants."""
        return tuple(read(json.loads(self._handle.invariants())))

    def isogenies(self, degree: SupportsIndex = 2, progress: Progress = None) -> list[Isogeny]:
        """Every (2, 2)- or (3, 3)-isogeny from this product that is defined over the field."""
        return isogenies(self, degree, progress)

    def __repr__(self) -> str:
        return f"<Product of the elliptic curves {self.cubics[0]} and {self.cubics[1]}>"


class ProductPoint:
    """A point of a ``Product``. It has ``+``, ``-`` and ``*``, and only the identity is false."""

    product: Product
    """The product that it belongs to."""
    points: tuple[Any, ...]
    """``(x, y)`` on each curve, or ``None`` for the point at infinity."""

    def __init__(self, product: Product, handle: _native.SurfacePoint) -> None:
        self.product = product
        self._handle = handle
        texts = product._handle.coordinates(handle) or []
        self.points = tuple(text and read(json.loads(text)) for text in texts)

    def __add__(self, other: ProductPoint) -> ProductPoint:
        if not isinstance(other, ProductPoint):
            return NotImplemented
        if self.product.cubics != other.product.cubics:
            raise _native.MismatchError("the points belong to different products")
        return ProductPoint(self.product, self.product._handle.add(self._handle, other._handle))

    def __mul__(self, n: SupportsIndex) -> ProductPoint:
        return ProductPoint(self.product, self.product._handle.mul(self._handle, *scalar(n)))

    __rmul__ = __mul__

    def __neg__(self) -> ProductPoint:
        return self * -1

    def __sub__(self, other: ProductPoint) -> ProductPoint:
        return self + -other

    def __bool__(self) -> bool:
        return any(self.points)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ProductPoint):
            return NotImplemented
        return (self.product.cubics, self.points) == (other.product.cubics, other.points)

    def __hash__(self) -> int:
        return hash(self.points)

    def __repr__(self) -> str:
        return repr(self.points)


class Isogeny:
    """An ``(n, n)``-isogeny. Calling it maps a class, or a point of a product."""

    domain: Curve | Product
    """Where it starts."""
    codomain: Curve | Product
    """Where it arrives: the twist that is isogenous over the field."""

    def __init__(self, domain: Curve | Product, handle: _native.Isogeny) -> None:
        self._handle = handle
        self.domain = domain
        surface = handle.codomain()
        curve, factors = surface.curve(), surface.factors()
        if curve is not None:
            self.codomain = Curve._wrap(curve)
        elif factors is not None:
            self.codomain = Product(surface, factors)

    @property
    def degree(self) -> int:
        """``n``."""
        return math.prod(self._handle.degrees())

    def __call__(self, point: Class | ProductPoint) -> Class | ProductPoint:
        """The image."""
        image = self._handle.image(
            point._handle if isinstance(point, ProductPoint) else lift(point)
        )
        if isinstance(self.codomain, Product):
            return ProductPoint(self.codomain, image)
        found = image.to_class()
        assert found is not None, "the image lies on the codomain"
        return Class(self.codomain, found)

    def dual(self) -> Isogeny:
        """The isogeny back. After this one, it multiplies by ``n``."""
        return Isogeny(self.codomain, self._handle.dual())

    def __repr__(self) -> str:
        return f"<({self.degree}, {self.degree})-isogeny to {self.codomain!r}>"


def lift(point: Class) -> _native.SurfacePoint:
    return _native.SurfacePoint(handle_of(point))


def isogenies(start: Curve | Product, degree: SupportsIndex, progress: Progress) -> list[Isogeny]:
    surface = start._handle if isinstance(start, Product) else _native.Surface(start._handle)
    return [Isogeny(start, h) for h in surface.isogenies(unsigned("degree", degree), progress)]


def quotient(start: Curve, p: Class, q: Class, degree: SupportsIndex) -> Isogeny:
    surface = _native.Surface(start._handle)
    return Isogeny(start, surface.quotient(lift(p), lift(q), unsigned("degree", degree)))
