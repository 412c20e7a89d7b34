"""What crosses to the native module, and how it is shown in a notebook."""

import operator
import re
from collections.abc import Callable
from typing import SupportsIndex, TypeAlias

from ._native import Error

Progress: TypeAlias = Callable[[float], object] | None

HOUR = 3600.0


def decimal(n: SupportsIndex) -> str:
    return str(operator.index(n))


def unsigned(name: str, n: SupportsIndex, bits: int = 32) -> int:
    """An argument that the library takes as a machine word."""
    value = operator.index(n)
    if not 0 <= value < 1 << bits:
        raise Error(f"{name} must be at least 0 and below 2^{bits}")
    return value


def scalar(n: SupportsIndex) -> tuple[bool, bytes]:
    """The sign and the little-endian magnitude."""
    value = operator.index(n)
    return value < 0, abs(value).to_bytes((value.bit_length() + 7) // 8, "little")


def latex(text: str) -> str:
    """A formula as the library prints it, in LaTeX."""
    return re.sub(r"\^(\d+)", r"^{\1}", text).replace("*", " ")
