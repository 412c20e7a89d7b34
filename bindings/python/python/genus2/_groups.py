"""The named groups of prime order."""

from __future__ import annotations

import operator
from typing import Any, SupportsIndex

from . import _native
from ._curve import Class, Curve
from ._values import scalar


class Group:
    """One of ``jac1271``, ``generic128`` and ``bk128``. Scalars are Python's integers.

    Those are not constant-time, so use the Rust or the C interface for keys that matter.

    >>> P = jac1271.hash_to_group(b"message", b"my-protocol-v1")
    >>> jac1271.from_bytes(bytes(3 * P)) == P + P + P
    True
    """

    name: str
    """Its name on the command line."""
    order: int
    """Its prime order."""
    generator: Point
    """Its generator."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.generator = Point(self, _native.Point.generator(name))
        self.order = int(_native.group_order(name))

    @property
    def curve(self) -> Curve:
        """The curve whose Jacobian holds it."""
        return Curve(self.name)

    def zero(self) -> Point:
        """The identity."""
        return 0 * self.generator

    def from_bytes(self, encoding: bytes) -> Point:
        """The point with this compressed encoding. Anything else raises ``Error``."""
        return Point(self, _native.Point.decode(self.name, bytes(memoryview(encoding))))

    def hash_to_group(self, message: bytes, tag: bytes) -> Point:
        """A point whose logarithm nobody knows. ``tag`` separates protocols."""
        return Point(self, _native.Point.hash(self.name, message, tag))

    def hash_to_scalar(self, message: bytes, tag: bytes) -> int:
        """A uniform integer below the order."""
        return int.from_bytes(_native.hash_to_scalar(self.name, message, tag), "little")

    def __reduce__(self) -> tuple[Any, ...]:
        return Group, (self.name,)

    def __repr__(self) -> str:
        return f"genus2.{self.name}"


class Point:
    """A point of a ``Group``. It has ``+``, ``-``, ``*`` by an integer, and ``bytes(point)``."""

    __slots__ = ("_handle", "group")

    group: Group
    """The group that it belongs to."""

    def __init__(self, group: Group, handle: _native.Point) -> None:
        self.group = group
        self._handle = handle

    def to_class(self) -> Class:
        """Its Mumford coordinates, as a class of the group's curve."""
        u, v = ([int(c) for c in part] for part in self._handle.coordinates())
        return self.group.curve(u, v)

    def __bytes__(self) -> bytes:
        return self._handle.encode()

    def __add__(self, other: Point) -> Point:
        if not isinstance(other, Point):
            return NotImplemented
        return Point(self.group, self._handle.add(other._handle))

    def __mul__(self, n: SupportsIndex) -> Point:
        if not hasattr(n, "__index__"):
            return NotImplemented
        _, magnitude = scalar(operator.index(n) % self.group.order)
        return Point(self.group, self._handle.mul(magnitude))

    __rmul__ = __mul__

    def __neg__(self) -> Point:
        return self * -1

    def __sub__(self, other: Point) -> Point:
        return self + -other if isinstance(other, Point) else NotImplemented

    def __bool__(self) -> bool:
        return self != self.group.zero()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Point):
            return NotImplemented
        return (self.group.name, bytes(self)) == (other.group.name, bytes(other))

    def __hash__(self) -> int:
        return hash(bytes(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return self.group.from_bytes, (bytes(self),)

    def __repr__(self) -> str:
        return f"<{self.group.name} point {bytes(self).hex()}>"


jac1271 = Group("jac1271")
generic128 = Group("generic128")
bk128 = Group("bk128")
