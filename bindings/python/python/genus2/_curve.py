"""Curves and their divisor classes."""

from __future__ import annotations

import json
import secrets
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _native, _sage
from ._field import (
    Coefficient,
    Element,
    Field,
    Modulus,
    Size,
    define_field,
    field_texts,
    modulus_text,
    read,
    read_field,
    write,
)
from ._values import HOUR, Progress, decimal, latex, scalar, unsigned

if TYPE_CHECKING:
    from ._isogeny import Isogeny


class Curve:
    """A genus-2 curve ``y² + h·y = f`` over a finite field, and its Jacobian.

    ``f`` is an equation in any form that the command line reads, the name of a group, or a list of
    coefficients from the constant term up. ``p`` is a prime or a prime power, as an integer or a
    text such as ``"2^127 - 1"``. ``modulus`` defines an extension. Calling the curve makes a class.

    Methods with a ``progress`` release the interpreter's lock, call that function with the fraction
    done, and stop on Ctrl-C. Those with a ``time_limit`` raise ``TooLongError`` before work that is
    estimated at more seconds.

    >>> C = Curve("x^6 + x^2 + 1", p=163)
    >>> 2 * C("(x^2, 1)")
    (x^2 + 122, 60)
    """

    __slots__ = ("_frobenius", "_handle", "field")

    field: Field
    """The field of definition."""

    def __init__(
        self,
        f: str | Sequence[Coefficient],
        h: Sequence[Coefficient] = (),
        *,
        p: Size | None = None,
        modulus: Modulus = None,
    ) -> None:
        if isinstance(f, str):
            if h:
                raise _native.Error("an equation given as text must hold its own h")
        elif p is None:
            raise _native.Error("a list of coefficients needs p")
        else:
            over = define_field(p, modulus)
            f = json.dumps({"f": write(over, f), "h": write(over, h)})
        size, text = field_texts("" if p is None else p, modulus)
        self._adopt(_native.Curve(f, None if p is None else size, text))

    def _adopt(self, handle: _native.Curve) -> Curve:
        self._handle = handle
        self.field = read_field(handle.field())
        self._frobenius: tuple[int, ...] | None = None
        return self

    @classmethod
    def _wrap(cls, handle: _native.Curve) -> Curve:
        return cls.__new__(cls)._adopt(handle)

    @property
    def f(self) -> tuple[Element, ...]:
        """The coefficients of ``f``, from the constant term up."""
        return tuple(read(json.loads(self._handle.json())["f"]))

    @property
    def h(self) -> tuple[Element, ...]:
        """The coefficients of ``h``. Zero has none."""
        return tuple(read(json.loads(self._handle.json()).get("h", [])))

    def __call__(
        self, u: str | Sequence[Coefficient], v: Sequence[Coefficient] = (), d: int | None = None
    ) -> Class:
        """The class of a text, or of the coefficients of ``u`` and ``v`` and Magma's degree."""
        if not isinstance(u, str):
            degree = {} if d is None else {"d": unsigned("d", d)}
            u = json.dumps({"u": write(self.field, u), "v": write(self.field, v), **degree})
        elif v or d is not None:
            raise _native.Error("a class given as text must hold its own v")
        return Class(self, self._handle.parse_class(u))

    def zero(self) -> Class:
        """The identity."""
        return Class(self, self._handle.zero())

    def random(self, seed: SupportsIndex | None = None) -> Class:
        """A uniformly random class. A seed gives the class that ``genus2 random`` gives."""
        text = decimal(secrets.randbits(256) if seed is None else seed)
        return Class(self, self._handle.random(text))

    def torsion(self, n: SupportsIndex, progress: Progress = None) -> Subgroup:
        """The rational classes that ``n`` kills."""
        found = _native.torsion(self._handle, unsigned("n", n), progress)
        classes, basis = (tuple(Class(self, c) for c in part) for part in (found[0], found[2]))
        return Subgroup(classes, tuple(found[1]), basis, tuple(found[3]))

    def division_polynomial(
        self, n: SupportsIndex, progress: Progress = None
    ) -> DivisionPolynomial:
        """The product of ``T − u1`` over the pairs ``±D`` of exact order ``n``."""
        text, terms, model = _native.division_polynomial(self._handle, unsigned("n", n), progress)
        return DivisionPolynomial(read(json.loads(terms)), Curve._wrap(model), text)

    def division_factors(
        self, n: SupportsIndex, progress: Progress = None
    ) -> list[tuple[tuple[Element, ...], int]]:
        """The coefficients of each irreducible factor of that polynomial, and its multiplicity."""
        factors = _native.division_factors(self._handle, unsigned("n", n), progress)
        return [(read(json.loads(terms)), multiplicity) for terms, multiplicity in factors]

    def frobenius(
        self,
        residues: Mapping[int, Sequence[int]] | None = None,
        *,
        time_limit: float = HOUR,
        progress: Progress = None,
    ) -> tuple[int, ...]:
        """The coefficients of the Frobenius polynomial, from the constant term up. It is proved.

        ``residues`` maps moduli to results of ``frobenius_mod``. A wrong one raises an error.
        """
        if self._frobenius is None or residues:
            known = [
                (unsigned("a modulus", n), [unsigned("a residue", c) for c in terms])
                for n, terms in (residues or {}).items()
            ]
            found = _native.frobenius(self._handle, known, time_limit, progress)
            self._frobenius = tuple(map(int, found))
        return self._frobenius

    def frobenius_mod(
        self, n: SupportsIndex, *, time_limit: float = HOUR, progress: Progress = None
    ) -> tuple[int, ...]:
        """The same modulo a small prime or prime power, over a field of any size."""
        return tuple(_native.residue(self._handle, unsigned("n", n), time_limit, progress))

    def moduli(self) -> list[int]:
        """The moduli whose residues ``frobenius`` would compute, the quickest first."""
        return _native.moduli(self._handle)

    def order(self, *, time_limit: float = HOUR, progress: Progress = None) -> int:
        """The number of classes. The curve remembers it."""
        return sum(self.frobenius(time_limit=time_limit, progress=progress))

    def twist_order(self, *, time_limit: float = HOUR, progress: Progress = None) -> int:
        """The number of classes on the quadratic twist."""
        terms = self.frobenius(time_limit=time_limit, progress=progress)
        return sum(terms[::2]) - sum(terms[1::2])

    def structure(
        self,
        order: SupportsIndex | None = None,
        *,
        time_limit: float = HOUR,
        progress: Progress = None,
    ) -> list[tuple[int, Class]]:
        """The invariant factors with generators. A given ``order`` is checked, and saves a count."""
        factors = _native.structure(
            self._handle, self._known(order, time_limit, progress), progress
        )
        return [(int(size), Class(self, generator)) for size, generator in factors]

    def _known(
        self, order: SupportsIndex | None, time_limit: float, progress: Progress
    ) -> tuple[str, float]:
        if order is None:
            order = self.order(time_limit=time_limit, progress=progress)
        return decimal(order), time_limit

    def isogenies(self, degree: SupportsIndex = 2, progress: Progress = None) -> list[Isogeny]:
        """Every (2, 2)- or (3, 3)-isogeny from this Jacobian that is defined over the field."""
        from ._isogeny import isogenies

        return isogenies(self, degree, progress)

    def isogeny(self, p: Class, q: Class, degree: SupportsIndex = 2) -> Isogeny:
        """The chain of such isogenies whose kernel two classes of order ``degree**k`` generate."""
        from ._isogeny import quotient

        return quotient(self, p, q, degree)

    def to_sage(self) -> Any:
        """SageMath's ``HyperellipticCurve``. SageMath must have been imported."""
        ring = _sage.polynomial_ring(self.field)
        construct = _sage.load("schemes.hyperelliptic_curves.constructor", "HyperellipticCurve")
        return construct(_sage.to_polynomial(ring, self.f), _sage.to_polynomial(ring, self.h))

    @staticmethod
    def from_sage(curve: Any) -> Curve:
        """The curve of one of SageMath's hyperelliptic curves, or of its Jacobian."""
        if not hasattr(curve, "hyperelliptic_polynomials"):
            curve = curve.curve()
        over = _sage.from_field(curve.base_ring())
        f, h = map(_sage.from_polynomial, curve.hyperelliptic_polynomials())
        if over.generator and over.generator.lower() in "xy":
            return Curve(f, h, p=over.p, modulus=over.modulus)
        return Curve(f, h, p=over.p, modulus=modulus_text(over))

    def __eq__(self, other: object) -> bool:
        return self._handle == other._handle if isinstance(other, Curve) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.field, self.f, self.h))

    def __reduce__(self) -> tuple[Any, ...]:
        name = json.loads(self._handle.json()).get("name")
        return _restore, (name or self.f, self.h, self.field.p, modulus_text(self.field))

    def __str__(self) -> str:
        return self._handle.text()

    def __repr__(self) -> str:
        modulus = f", modulus={list(self.field.modulus)}" if self.field.modulus else ""
        return f"<Curve {self} over {self.field}{modulus}>"

    def _repr_latex_(self) -> str:
        power = f"^{{{self.field.degree}}}" if self.field.modulus else ""
        return rf"${latex(str(self))} \text{{ over }} \mathbb{{F}}_{{{self.field.p}{power}}}$"


def _restore(f: str | Sequence[Element], h: Sequence[Element], p: int, modulus: Modulus) -> Curve:
    return Curve(f, h, p=p, modulus=modulus)


class Class:
    """A divisor class, in the coordinates of its curve's equation. ``curve(…)`` makes one.

    Classes have ``+``, ``-`` and ``*`` by an integer, and only the identity is false. None of this
    is constant-time.
    """

    __slots__ = ("_handle", "curve")

    curve: Curve
    """The curve that it belongs to."""

    def __init__(self, curve: Curve, handle: _native.Class) -> None:
        self.curve = curve
        self._handle = handle

    @property
    def u(self) -> tuple[Element, ...]:
        """The coefficients of the monic ``u``, from the constant term up."""
        return tuple(read(json.loads(self._handle.json())["u"]))

    @property
    def v(self) -> tuple[Element, ...]:
        """The coefficients of ``v``. Zero has none."""
        return tuple(read(json.loads(self._handle.json())["v"]))

    @property
    def degree(self) -> int:
        """The number of its points. On a sextic, those beyond the degree of ``u`` are at infinity."""
        parts = json.loads(self._handle.json())
        return int(parts.get("d", len(parts["u"]) - 1))

    def order(
        self,
        group_order: SupportsIndex | None = None,
        *,
        time_limit: float = HOUR,
        progress: Progress = None,
    ) -> int:
        """The order of this class. A given ``group_order`` is checked, and saves a count."""
        known = self.curve._known(group_order, time_limit, progress)
        return int(_native.class_order(self._handle, known, progress))

    def log(
        self,
        base: Class,
        group_order: SupportsIndex | None = None,
        *,
        time_limit: float = HOUR,
        progress: Progress = None,
    ) -> int:
        """The least ``n ≥ 0`` with ``n * base == self``."""
        known = self.curve._known(group_order, time_limit, progress)
        return int(_native.log(handle_of(base), self._handle, known, progress))

    def weil_pairing(self, other: Class, n: SupportsIndex) -> Element:
        """The Weil pairing of two classes that ``n`` kills."""
        value: Element = read(
            json.loads(_native.weil_pairing(self._handle, handle_of(other), decimal(n)))
        )
        return value

    def to_sage(self) -> Any:
        """The point of SageMath's Jacobian. A class with a point at infinity is refused."""
        if self.degree != len(self.u) - 1:
            raise _native.Error("SageMath's pair (u, v) cannot hold a point at infinity")
        jacobian = self.curve.to_sage().jacobian()
        ring = _sage.polynomial_ring(self.curve.field)
        points = jacobian(jacobian.base_ring())
        if not self:
            return points(0)
        return points([_sage.to_polynomial(ring, self.u), _sage.to_polynomial(ring, self.v)])

    @staticmethod
    def from_sage(point: Any) -> Class:
        """The class of a point of one of SageMath's Jacobians."""
        curve = Curve.from_sage(point.scheme())
        if " : " in repr(point):
            # Only the text has the weight of the points at infinity.
            return curve(repr(point))
        return curve(_sage.from_polynomial(point[0]), _sage.from_polynomial(point[1]))

    def __add__(self, other: Class) -> Class:
        if not isinstance(other, Class):
            return NotImplemented
        return Class(self.curve, self._handle.add(other._handle))

    def __radd__(self, other: int) -> Class:
        """Lets ``sum`` start from its integer zero."""
        return self if other == 0 else NotImplemented

    def __neg__(self) -> Class:
        return Class(self.curve, self._handle.neg())

    def __sub__(self, other: Class) -> Class:
        return self + -other if isinstance(other, Class) else NotImplemented

    def __mul__(self, n: SupportsIndex) -> Class:
        if not hasattr(n, "__index__"):
            return NotImplemented
        return Class(self.curve, self._handle.mul(*scalar(n)))

    __rmul__ = __mul__

    def __bool__(self) -> bool:
        return not self._handle.is_zero()

    def __eq__(self, other: object) -> bool:
        return self._handle == other._handle if isinstance(other, Class) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._handle)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.curve, (self.u, self.v, self.degree)

    def __repr__(self) -> str:
        return self._handle.text()

    def _repr_latex_(self) -> str:
        return rf"$\left({latex(repr(self)[1:-1])}\right)$"


def handle_of(value: Class) -> _native.Class:
    if not isinstance(value, Class):
        raise TypeError(f"expected a class, not {type(value).__name__}")
    return value._handle


@dataclass(frozen=True)
class Subgroup:
    """``J[n](F)``. It has a length, and iterates over its classes from the identity on."""

    classes: tuple[Class, ...]
    orders: tuple[int, ...]
    """The exact order of each class."""
    basis: tuple[Class, ...]
    structure: tuple[int, ...]
    """The invariant factors, ascending. They are the orders of the basis."""

    def __len__(self) -> int:
        return len(self.classes)

    def __iter__(self) -> Iterator[Class]:
        return iter(self.classes)

    def __getitem__(self, index: int) -> Class:
        return self.classes[index]


@dataclass(frozen=True, repr=False)
class DivisionPolynomial:
    """A division polynomial. It prints in ``T``."""

    coefficients: tuple[Element, ...]
    """From the constant term up."""
    model: Curve
    """The curve whose ``u1`` it describes: the canonical quintic, for a sextic with a root."""
    _text: str = field(compare=False)

    def __repr__(self) -> str:
        return self._text

    def _repr_latex_(self) -> str:
        return f"${latex(self._text)}$"
