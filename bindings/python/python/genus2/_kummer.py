"""The 48-byte Diffie–Hellman function on the Kummer surface of ``jac1271``."""

from . import _native

KUMMER_BASE_POINT: bytes = _native.kummer_base_point()
"""The point whose multiples are public keys."""


def diffie_hellman(scalar: bytes, point: bytes) -> bytes:
    """The multiple of a 48-byte point by a 32-byte scalar, as SUPERCOP's ``kummer`` computes it."""
    return _native.diffie_hellman(scalar, point)
