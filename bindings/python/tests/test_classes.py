"""Curves and classes as Python's values."""

import copy
import pickle

import pytest

import genus2
from genus2 import Curve

CURVES = [
    Curve("y^2 + (x^3+x+1)y = x^5 + x^4", p=17),
    Curve("x^6 + x + 1", p=7),
    Curve([1, 3, 0, 0, 0, 1], p=2**127 - 1),
    Curve("x^5 + t*x + 1", p=5, modulus="t^3 + t + 1"),
    Curve([(0, 1), 1, 0, 0, 0, 0, -1], p=169),
    Curve("jac1271"),
]


@pytest.mark.parametrize("curve", CURVES, ids=str)
def test_operators_hashing_and_pickling(curve):
    assert pickle.loads(pickle.dumps(curve)) == curve == copy.deepcopy(curve)
    assert str(pickle.loads(pickle.dumps(curve))) == str(curve)
    for seed in range(40):
        a, b = curve.random(seed), curve.random(seed + 100)
        assert (a + b) - b == a == curve.random(seed)
        assert 3 * a == a * 3 == sum([a, a, a]) == -(-3 * a)
        assert (2**70 + 1) * a == 2**35 * (2**35 * a) + a
        assert not a - a and a - a == curve.zero()
        assert curve(a.u, a.v, a.degree) == curve(str(a)) == pickle.loads(pickle.dumps(a)) == a
        assert len({a, a + curve.zero(), pickle.loads(pickle.dumps(a))}) == 1


def test_coordinates_are_integers():
    curve = Curve("x^6 + x^2 + 1", p=163)
    double = 2 * curve([0, 0, 1], [1])
    assert (double.u, double.v, double.degree) == ((122, 0, 1), (60,), 2)
    assert (curve.f, curve.h, curve.field) == ((1, 0, 1, 0, 0, 0, 1), (), genus2.Field(163))
    assert curve == Curve([1 + 163**2000, 0, -162, 0, 0, 0, 1], p="163") != CURVES[0]
    assert CURVES[3].f[1] == (0, 1, 0) and CURVES[3].field.modulus == (1, 1, 0, 1)


def test_notebooks_show_mathematics():
    curve = Curve("x^6 + 2*x^2 + 1", p=163)
    assert curve._repr_latex_() == r"$y^{2} = x^{6} + 2 x^{2} + 1 \text{ over } \mathbb{F}_{163}$"
    assert curve("(x^2, 1)")._repr_latex_() == r"$\left(x^{2}, 1\right)$"
    assert curve.division_polynomial(3)._repr_latex_().startswith("$T^{")


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        (lambda: Curve("x^5 + 1", p=2), "characteristic 2"),
        (lambda: Curve("x^5 + 1", p=0), "odd prime"),
        (lambda: Curve("x^5 + 1", p=-7), "odd prime"),
        (lambda: Curve("x^5 + 1", p=15), "composite"),
        (lambda: Curve("x^5 + 1", p=7**20000), "limit"),
        (lambda: Curve("x^5", p=7), "singular"),
        (lambda: Curve("x^5 + 1"), "field"),
        (lambda: Curve([1, 0, 0, 0, 0, 1]), "needs p"),
        (lambda: Curve("x^5 + 1", p=7, modulus=[-1, 0, 1]), "factor"),
        (lambda: Curve([(1, 2), 0, 0, 0, 0, 1], p=7), "coordinates"),
        (lambda: CURVES[1]([0, 0, 1], [3]), "not on the curve"),
        (lambda: CURVES[1].torsion(-1), "at least 0"),
        (lambda: CURVES[1].torsion(1000), "1000"),
        (lambda: CURVES[1].isogenies(5), "5|degree"),
        (lambda: CURVES[1].structure(order=66), "order"),
    ],
)
def test_errors_name_their_cause(action, cause):
    with pytest.raises(genus2.Error, match=cause):
        action()


def test_curves_and_types_do_not_mix():
    a, b = CURVES[0].random(1), CURVES[1].random(1)
    for action in [lambda: a + b, lambda: a - b, lambda: a.weil_pairing(b, 3), lambda: a.log(b)]:
        with pytest.raises(genus2.MismatchError):
            action()
    for action in [lambda: a + 1, lambda: 1.5 * a, lambda: a * a, lambda: a.weil_pairing(1, 2)]:
        with pytest.raises(TypeError):
            action()
    assert a != b and a != 0
