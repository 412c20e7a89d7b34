"""Fields and polynomials to and from SageMath, which is imported only when it is asked for."""

import importlib
from collections.abc import Iterable
from typing import Any

from ._field import Element, Field
from ._native import Error


def load(module: str, name: str) -> Any:
    return getattr(importlib.import_module(f"sage.{module}"), name)


def polynomial_ring(field: Field) -> Any:
    finite_field = load("rings.finite_rings.finite_field_constructor", "GF")
    if not field.modulus:
        return finite_field(field.p)["x"]
    size = field.p**field.degree
    return finite_field(size, field.generator or "a", modulus=list(field.modulus))["x"]


def to_polynomial(ring: Any, coefficients: Iterable[Element]) -> Any:
    base = ring.base_ring()
    return ring([base(c if isinstance(c, int) else list(c)) for c in coefficients])


def from_field(base: Any) -> Field:
    if not (base.is_field() and base.is_finite()):
        raise Error(f"the curve must be over a finite field, not {base}")
    if base.degree() == 1:
        return Field(int(base.characteristic()))
    modulus = tuple(int(c) for c in base.modulus().list())
    return Field(int(base.characteristic()), modulus, base.variable_name())


def from_polynomial(polynomial: Any) -> list[Element]:
    if polynomial.base_ring().degree() == 1:
        return [int(c) for c in polynomial.list()]
    return [tuple(int(part) for part in c.polynomial().list()) for c in polynomial.list()]
