"""Finite fields, and their elements as Python's values."""

import json
import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, SupportsIndex, TypeAlias

from . import _native
from ._values import decimal

Element: TypeAlias = int | tuple[int, ...]
"""An integer in ``range(p)``, or in an extension the coefficients of ``1, a, a², …``."""

Coefficient: TypeAlias = SupportsIndex | Sequence[SupportsIndex]
Size: TypeAlias = SupportsIndex | str
Modulus: TypeAlias = str | Sequence[SupportsIndex] | None


@dataclass(frozen=True)
class Field:
    """The field of a curve: ``F_p``, or ``F_p[a]`` modulo a polynomial."""

    p: int
    """The characteristic."""
    modulus: tuple[int, ...] | None = None
    """The coefficients of that polynomial, from the constant term up."""
    generator: str | None = field(default=None, compare=False)
    """The name under which its root is printed."""

    @property
    def degree(self) -> int:
        """The degree over ``F_p``."""
        return len(self.modulus) - 1 if self.modulus else 1

    def __str__(self) -> str:
        return f"GF({self.p}^{self.degree})" if self.modulus else f"GF({self.p})"


def polynomial_text(coefficients: Iterable[SupportsIndex], name: str) -> str:
    return " + ".join(f"({decimal(c)})*{name}^{i}" for i, c in enumerate(coefficients))


def field_texts(p: Size, modulus: Modulus) -> tuple[str, str | None]:
    """The size and the modulus, as the library reads them."""
    if modulus is not None and not isinstance(modulus, str):
        modulus = polynomial_text(modulus, "a")
    return p if isinstance(p, str) else hex(operator.index(p)), modulus


def read_field(definition: tuple[str, str | None]) -> Field:
    parts = json.loads(definition[0])
    modulus = tuple(map(int, parts["modulus"])) if "modulus" in parts else None
    return Field(int(parts["p"]), modulus, definition[1])


def define_field(p: Size, modulus: Modulus) -> Field:
    return read_field(_native.define_field(*field_texts(p, modulus)))


def modulus_text(of: Field) -> str | None:
    return polynomial_text(of.modulus, of.generator or "a") if of.modulus else None


def read(value: Any) -> Any:
    """JSON with decimal strings, as integers and tuples."""
    return int(value) if isinstance(value, str) else tuple(map(read, value))


def write(of: Field, coefficients: Iterable[Coefficient]) -> list[str | list[str]]:
    """Coefficients, reduced, as the vector files spell them."""
    written: list[str | list[str]] = []
    for c in coefficients:
        parts = list(c) if isinstance(c, Sequence) else [c]
        if len(parts) > of.degree:
            raise _native.Error(f"an element of {of} has {of.degree} coordinates, not {len(parts)}")
        texts = [str(operator.index(part) % of.p) for part in parts]
        texts += ["0"] * (of.degree - len(texts))
        written.append(texts if of.modulus else texts[0])
    return written
