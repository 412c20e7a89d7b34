"""A seeded search for curves of prime order."""

from dataclasses import dataclass
from typing import SupportsIndex

from . import _native
from ._curve import Curve
from ._field import Modulus, Size, field_texts
from ._values import HOUR, Progress, decimal, unsigned


@dataclass(frozen=True)
class Found:
    """A curve that a search accepts."""

    index: int
    """Its place among the curves of the seed."""
    curve: Curve
    order: int
    """The cofactor times a prime."""
    embedding_degree: int | None
    """The order of the field's size modulo that prime, or ``None`` if it is the characteristic."""
    rho_bits: float
    """The binary logarithm of the number of sums that Pollard's rho method takes."""


@dataclass(frozen=True)
class Search:
    """The curves of ``genus2 search``: those whose order is ``cofactor`` times a prime.

    With ``twist``, the twist's order must be nearly prime too.

    >>> found = Search(p=1009, seed=1).run()
    >>> found.curve.order() == found.order
    True
    """

    p: Size
    seed: SupportsIndex = 0
    cofactor: SupportsIndex = 1
    twist: bool = False
    modulus: Modulus = None

    def run(self, *, time_limit: float = HOUR, progress: Progress = None) -> Found:
        """The first curve that will do."""
        found = self._search(None, time_limit, progress)
        assert found is not None, "a search ends with a curve or an error"
        return found

    def examine(
        self, index: SupportsIndex, *, time_limit: float = HOUR, progress: Progress = None
    ) -> Found | None:
        """The curve with this index, if it will do. This is one worker's share of ``run``."""
        return self._search(unsigned("index", index, 64), time_limit, progress)

    def _search(self, index: int | None, time_limit: float, progress: Progress) -> Found | None:
        wanted = decimal(self.seed), unsigned("cofactor", self.cofactor, 64), self.twist
        field = field_texts(self.p, self.modulus)
        found = _native.search(field, wanted, index, time_limit, progress)
        if found is None:
            return None
        index, curve, frobenius, degree, rho_bits = found
        order = sum(map(int, frobenius))
        return Found(index, Curve._wrap(curve), order, int(degree) if degree else None, rho_bits)
