"""Jacobians of genus-2 curves over finite fields.

The library is unaudited, and its groups are not post-quantum. Python's integers are not
constant-time and are never wiped, so nothing in this package protects a secret from side channels.

>>> import genus2
>>> C = genus2.Curve("y^2 + (x^3+x+1)y = x^5 + x^4", p=17)
>>> C.order()
228
"""

from ._curve import Class, Curve, DivisionPolynomial, Subgroup
from ._field import Element, Field
from ._groups import Group, Point, bk128, generic128, jac1271
from ._isogeny import Isogeny, Product, ProductPoint
from ._kummer import KUMMER_BASE_POINT, diffie_hellman
from ._native import Error, MismatchError, TooLongError
from ._search import Found, Search
from ._vectors import VectorSummary, check_vectors, generate_vectors

__all__ = [
    "KUMMER_BASE_POINT",
    "Class",
    "Curve",
    "DivisionPolynomial",
    "Element",
    "Error",
    "Field",
    "Found",
    "Group",
    "Isogeny",
    "MismatchError",
    "Point",
    "Product",
    "ProductPoint",
    "Search",
    "Subgroup",
    "TooLongError",
    "VectorSummary",
    "bk128",
    "check_vectors",
    "diffie_hellman",
    "generate_vectors",
    "generic128",
    "jac1271",
]
