"""Torsion, orders, isogenies, vector files and the named groups."""

import json
import pickle
from pathlib import Path

import pytest

import genus2
from genus2 import Curve

VECTORS = Path(__file__).parents[3] / "vectors"


def test_torsion_and_division_polynomials():
    curve = Curve([0, 1, 2, 0, -1], [1, 1, 0, 1], p=101)
    group = curve.torsion(3)
    assert (group.structure, group.orders, group[0]) == ((3,), (1, 3, 3), curve.zero())
    assert curve("(x^2 + 2x + 1, 98x + 99)") in group
    psi = curve.division_polynomial(3)
    assert psi.model == curve
    assert sum(c * 2**i for i, c in enumerate(psi.coefficients)) % 101 == 0
    degrees = [(len(factor) - 1) * times for factor, times in curve.division_factors(3)]
    assert sum(degrees) == len(psi.coefficients) - 1


def test_the_pairing_is_alternating_and_perfect():
    basis = Curve("x^5 + 8x^3 + 2x", p=73).torsion(3).basis
    values = {p.weil_pairing(q, 3) * q.weil_pairing(p, 3) % 73 for p in basis for q in basis}
    assert values == {1}
    assert all(any(p.weil_pairing(q, 3) != 1 for q in basis) for p in basis)


def test_orders_structure_and_logarithms():
    curve = Curve("x^5+12*x^4+13*x^3+15*x^2+33*x", p=37)
    base = curve("(x + 27, 18)")
    assert (curve.order(), base.order(), (100 * base).log(base)) == (1904, 238, 100)
    assert curve.frobenius_mod(3) == tuple(c % 3 for c in curve.frobenius())
    assert curve.twist_order() == Curve([2 * c for c in curve.f], p=37).order()
    assert [(n, g.order()) for n, g in curve.structure(1904)] == [(2, 2)] * 3 + [(238, 238)]


def test_a_wrong_residue_and_a_long_count_are_refused():
    curve = Curve("x^5 + 3*x + 1", p=1_000_003)
    right = curve.frobenius_mod(3)
    with pytest.raises(genus2.Error):
        curve.frobenius({3: (*right[:2], (right[2] + 1) % 3, *right[3:])})
    with pytest.raises(genus2.TooLongError):
        Curve("x^5 + 3*x + 1", p=2**127 - 1).order()


@pytest.mark.parametrize(
    ("f", "p", "degree", "count"), [("x^5-x", 13, 2, 15), ("x^5+8x^3+2x", 73, 3, 40)]
)
def test_an_isogeny_and_its_dual_multiply(f, p, degree, count):
    curve = Curve(f, p=p)
    isogenies = curve.isogenies(degree)
    assert len(isogenies) == count
    assert {type(phi.codomain) for phi in isogenies} == {Curve, genus2.Product}
    a, b = curve.random(1), curve.random(2)
    for phi in isogenies:
        assert phi(a - 2 * b) == phi(a) - 2 * phi(b)
        assert phi.dual()(phi(a)) == degree * a
        if isinstance(phi.codomain, Curve):
            assert phi.codomain.frobenius() == curve.frobenius()


def test_a_chain_kills_its_kernel():
    curve = Curve("x^5 - x", p=23**2)
    basis = curve.torsion(4).basis
    pairs = (
        (basis[0], b + k * c) for b in basis[1:] for c in basis[1:] if b != c for k in range(4)
    )
    p, q = next((p, q) for p, q in pairs if p.weil_pairing(q, 4) == (1, 0))
    phi, a = curve.isogeny(p, q), curve.random(1)
    assert phi.degree == 4 and not phi(p) and not phi(q)
    assert phi.dual()(phi(a)) == 4 * a


def test_vector_files(tmp_path):
    assert genus2.check_vectors(VECTORS / "sextic" / "p3_no_points.json")
    path = tmp_path / "own.json"
    content = json.loads(genus2.generate_vectors(Curve("x^6 + x + 1", p=7), seed=1))
    path.write_text(json.dumps(content))
    assert genus2.check_vectors(path).passed == len(content["cases"])
    index, case = next((i, c) for i, c in enumerate(content["cases"]) if c.get("a") != c["result"])
    case["result"] = case["a"]
    path.write_text(json.dumps(content))
    summary = genus2.check_vectors(path)
    assert not summary and summary.failed == (index + 1,)


@pytest.mark.parametrize("group", [genus2.jac1271, genus2.generic128, genus2.bk128], ids=repr)
def test_named_groups_match_their_vectors(group):
    cases = json.loads((VECTORS / "encoding" / f"{group.name}.json").read_text())["cases"]
    checked = set()
    for case in (case for case in cases if case["op"].startswith("hash_to_")):
        value = getattr(group, case["op"])(bytes.fromhex(case["msg"]), bytes.fromhex(case["dst"]))
        if isinstance(value, int):
            assert value == int(case["result"])
        else:
            assert value.to_class() == group.curve(json.dumps(case["result"]))
        checked.add(case["op"])
    assert len(checked) == 2
    point = 12345 * group.generator
    assert group.from_bytes(bytes(point)) == pickle.loads(pickle.dumps(point)) == point
    assert point.to_class() == 12345 * group.generator.to_class()
    assert not group.order * point and point - point == group.zero()
    for wrong in [b"", b"\xff" * len(bytes(point))]:
        with pytest.raises(genus2.Error):
            group.from_bytes(wrong)


def test_groups_do_not_mix_and_keys_agree():
    with pytest.raises(genus2.MismatchError):
        genus2.bk128.generator + genus2.generic128.generator
    a, b = bytes(range(32)), bytes(range(32, 64))
    public_a, public_b = (genus2.diffie_hellman(k, genus2.KUMMER_BASE_POINT) for k in (a, b))
    assert genus2.diffie_hellman(a, public_b) == genus2.diffie_hellman(b, public_a) != public_a
    with pytest.raises(genus2.Error, match="32 bytes"):
        genus2.diffie_hellman(b"short", public_a)
