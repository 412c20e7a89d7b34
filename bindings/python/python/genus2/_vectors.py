"""Files of known answers, in the format ``genus2-vectors/1``."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import SupportsIndex

from . import _native
from ._curve import Curve
from ._values import Progress, decimal


@dataclass(frozen=True)
class VectorSummary:
    """What came of checking a file. It is true if every case passed."""

    success: bool
    cases: int
    passed: int
    failed: tuple[int, ...]
    """The places in the file, from 1, of the cases with a wrong answer."""
    report: str

    def __bool__(self) -> bool:
        return self.success

    def __str__(self) -> str:
        return self.report


def check_vectors(path: str | os.PathLike[str], progress: Progress = None) -> VectorSummary:
    """Checks every case of a file against this library."""
    success, cases, passed, failed, report = _native.check_vectors(
        Path(path).read_bytes(), progress
    )
    return VectorSummary(success, cases, passed, tuple(failed), report)


def generate_vectors(curve: Curve, seed: SupportsIndex = 0, progress: Progress = None) -> str:
    """The text of a file for this curve, with its exceptional cases."""
    return _native.generate_vectors(curve._handle, decimal(seed), progress)
