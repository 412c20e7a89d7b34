"""Sums, orders and torsion against SageMath, both ways. Skipped where it is not installed."""

import importlib.util

import pytest

from genus2 import Class, Curve, Error

modular = importlib.util.find_spec("passagemath_schemes")
sage = pytest.importorskip("passagemath_schemes" if modular else "sage.all")

CURVES = [
    Curve("x^5+12*x^4+13*x^3+15*x^2+33*x", p=37),
    Curve("y^2 + (x^2 + 1)*y = x^5 + 3*x", p=11),
    Curve("x^5 + t*x + 1", p=3, modulus="t^2 + 1"),
]


@pytest.mark.parametrize("curve", CURVES, ids=str)
def test_from_here_to_sage(curve):
    assert Curve.from_sage(curve.to_sage()) == curve
    assert tuple(curve.to_sage().frobenius_polynomial()) == curve.frobenius()
    for seed in range(20):
        a, b = curve.random(seed), curve.random(-seed - 1)
        assert (a + b).to_sage() == a.to_sage() + b.to_sage()
    for n in (2, 3, 4):
        assert all(not n * element.to_sage() for element in curve.torsion(n))


def test_from_sage_to_here():
    field = sage.GF(13)
    x = sage.polygen(field)
    theirs = sage.HyperellipticCurve(x**5 + 2 * x**3 + 5 * x)
    jacobian, curve = theirs.jacobian()(field), Curve.from_sage(theirs)
    points = [jacobian(p) for p in theirs.points() if p[2]]
    group, new = {jacobian(0)}, {jacobian(0)}
    while new := {a + p for a in new for p in points} - group:
        group |= new
    assert len(group) == curve.order()
    for a in list(group)[:20]:
        assert Class.from_sage(a + points[2]) == Class.from_sage(a) + Class.from_sage(points[2])
        assert sage.Integer(5) * Class.from_sage(a) == Class.from_sage(5 * a)
    for n in (2, 3, 4, 5):
        assert {Class.from_sage(a) for a in group if not n * a} == set(curve.torsion(n))


def test_what_has_no_counterpart_is_refused():
    with pytest.raises(Error, match="finite field"):
        Curve.from_sage(sage.HyperellipticCurve(sage.polygen(sage.QQ) ** 5 + 1))
    with pytest.raises(Error, match="infinity"):
        Curve("x^6 + x + 1", p=7)("(1, x^3, 2)").to_sage()
