"""Check genus2-vectors/1 files with SageMath alone.

    sage -python scripts/check_vectors.py vectors

The exit status is 0 only if some case was checked and none failed. A case that is beyond SageMath
is counted as skipped.
"""

import json
import sys
from functools import cache, cached_property
from itertools import pairwise
from pathlib import Path
from typing import Any

from formats import Group
from oracle import (
    division,
    extension,
    frobenius,
    invariants,
    jacobian,
    killed_by,
    kummer_dh,
    roots,
    sage,
)

BEYOND_SAGEMATH = ("product_chain", "isogenies")


class Curve:
    """The curve of a file. SageMath adds on its monic quintic model y^2 = `quintic`.

    For a sextic without a root, that model lies over the least extension that has one.
    """

    def __init__(self, file: dict[str, Any]) -> None:
        self.field = sage.GF(int(file["field"]["p"]), proof=False)
        if file["field"].get("modulus"):
            modulus = self.field["i"]([int(c) for c in file["field"]["modulus"]])
            self.field = self.field.extension(modulus.monic(), "i")
        self.ring = self.field["x"]
        curve = file.get("curve", {})
        self.name = curve.get("name")
        self.f, self.h = (self.polynomial(curve.get(key) or []) for key in "fh")
        self.square = self.f + self.h**2 / 4
        self.division = cache(lambda n: division(self.quintic, n))

    def element(self, c: Any) -> Any:
        return self.field([int(n) for n in c] if isinstance(c, list) else int(c))

    def polynomial(self, coefficients: list[Any]) -> Any:
        return self.ring([self.element(c) for c in coefficients])

    @cached_property
    def embed(self) -> Any:
        degrees = [g.degree() for g, _ in self.square.factor()]
        return extension(self.field, 1 if self.square.degree() == 5 else min(degrees))

    def moved(self, a: Any, degree: int) -> Any:
        """On a sextic, sends a root to infinity."""
        if self.square.degree() == 5:
            return a
        a = a.map_coefficients(self.embed)
        return a(a.parent().gen() + self.root).reverse(degree)

    def is_rational(self, d: Any) -> bool:
        """Whether Frobenius fixes a class of the quintic, as two points of the sextic."""
        if self.embed.codomain() == self.field or d == self.group(0):
            return True
        x, q = d[0].parent().gen(), self.field.order()
        u, w = (
            a(self.scale * x).reverse(degree)(x - self.root)
            for a, degree in ((d[0], 2), (d[1] / self.scale**2, 3))
        )
        du, dw = (a - a.map_coefficients(lambda c: c**q) for a in (u.monic(), w))
        return bool(du == 0 and dw % u == 0 and dw.degree() <= u.degree() + 1)

    @cached_property
    def root(self) -> Any:
        return roots(self.square.map_coefficients(self.embed))[0]

    @cached_property
    def scale(self) -> Any:
        return self.moved(self.square, 6).leading_coefficient()

    @cached_property
    def quintic(self) -> Any:
        moved = self.moved(self.square, 6)
        return moved(moved.parent().gen() / self.scale).monic()

    @cached_property
    def group(self) -> Any:
        return jacobian(self.quintic)

    @cached_property
    def named(self) -> Group:
        return Group(self.name, self.f)

    def divisor(self, pair: dict[str, Any]) -> Any:
        """The class of a reduced Mumford pair, or None for anything else."""
        u, v = self.polynomial(pair["u"]), self.polynomial(pair["v"])
        degree, sextic = int(pair.get("d", u.degree())), self.square.degree() == 6
        if not u.is_monic() or not u.degree() <= degree <= 2:
            return None
        if (degree == 1) if sextic else (degree > u.degree()):
            return None
        # Each point at infinity keeps one of the top coefficients of a cubic v.
        if v.degree() > 3 or v.truncate(4 - degree + u.degree()).degree() >= u.degree():
            return None
        x = self.quintic.parent().gen() / self.scale
        w = v + self.h / 2
        if (
            self.moved(w**2 - self.square, 6) % self.moved(u, degree)
            or (w**2 - self.square) % u
        ):
            return None
        u = self.moved(u, degree)(x).monic()
        return self.group([u, self.moved(w, 3)(x) * self.scale**2 % u])

    def torsion(self, n: int) -> list[Any] | None:
        if n in (2, 4) or (n == 3 and self.field.characteristic() != 3):
            pairs, _ = self.division(3 if n == 3 else 4)
            classes = [d for d in map(self.group, pairs) if n * d == self.group(0)]
        elif (found := killed_by(self.quintic, n)) is not None:
            classes = found
        else:
            return None
        return [d for d in classes if self.is_rational(d)]

    def has_structure(self, factors: list[int]) -> bool | None:
        """Compares the order, and the torsion where the group could be other than cyclic."""
        chi = frobenius(self.square)
        if chi is None:
            return None
        if (
            chi(1) != sage.prod(factors)
            or 1 in factors
            or any(b % a for a, b in pairwise(factors))
        ):
            return False
        for n in (p**k for p, e in chi(1).factor() for k in range(1, e)):
            classes = self.torsion(n)
            if classes is None:
                return None
            if len(classes) != sage.prod(sage.gcd(n, factor) for factor in factors):
                return False
        return True

    def psi(self, n: int) -> Any:
        assert self.square.degree() == 5
        _, psi = self.division(n)
        return psi(self.scale * self.ring.gen()).monic()

    def holds(self, case: dict[str, Any]) -> Any:
        """None if the case is beyond SageMath."""
        op, result, n = case["op"], case["result"], int(case.get("n", 0))
        if op == "add":
            return self.divisor(case["a"]) + self.divisor(case["b"]) == self.divisor(
                result
            )
        if op == "mul":
            return int(case["k"]) * self.divisor(case["a"]) == self.divisor(result)
        if op == "valid":
            return (self.divisor(case["a"]) is not None) == result
        if op == "in_subgroup":
            return self.named.in_subgroup(self.divisor(case["a"])) == result
        if op in ("torsion", "torsion_count"):
            classes = self.torsion(n)
            if classes is None:
                return None
            if op == "torsion_count":
                return len(classes) == int(result)
            listed = sorted(str(self.divisor(pair)) for pair in result)
            return listed == sorted(str(d) for d in classes)
        if op in ("frobenius", "frobenius_mod"):
            chi = frobenius(self.square)
            if chi is None:
                return None
            return [c % n if n else c for c in chi] == [int(c) for c in result]
        if op == "class_order":
            a, order, zero = self.divisor(case["a"]), sage.ZZ(result), self.group(0)
            return order * a == zero and all(
                order // p * a != zero for p, _ in order.factor()
            )
        if op == "group_structure":
            return self.has_structure([int(factor) for factor in result])
        if op in ("division_polynomial", "factor_degrees") and n > 4:
            return None
        if op == "division_polynomial" and n in (3, 4):
            return self.psi(n) == self.polynomial(result)
        if op == "factor_degrees" and n in (3, 4):
            degrees = [g.degree() for g, e in self.psi(n).factor() for _ in range(e)]
            return sorted(degrees) == [int(degree) for degree in result]
        if op in ("igusa_clebsch", "kohel_invariants", "absolute_invariants"):
            return invariants(op, self.f, self.h) == [self.element(c) for c in result]
        if op == "kummer_dh":
            return (
                kummer_dh(
                    self.field, bytes.fromhex(case["k"]), bytes.fromhex(case["a"])
                )
                == result
            )
        if op == "encode":
            return self.named.encode(
                case["form"], self.divisor(case["a"])
            ) == bytes.fromhex(result)
        if op == "decode":
            pair = self.named.decode(case["form"], bytes.fromhex(case["a"]))
            whole = {"subgroup": False, "jacobian": True}[case["within"]]
            if pair is None or not (whole or self.named.in_subgroup(pair)):
                return result is None
            return result is not None and self.named.make(*pair) == self.divisor(result)
        if op in ("hash_to_group", "hash_to_scalar"):
            msg, dst = bytes.fromhex(case["msg"]), bytes.fromhex(case["dst"])
            if op == "hash_to_scalar":
                return self.named.hash_to_scalar(msg, dst) == int(result)
            return self.named.hash_to_group(msg, dst) == self.divisor(result)
        raise ValueError(f"unknown operation {op}, or a wrong n")


def text(contents: bytes) -> str:
    """Bytes of a legacy code page can matter only in notes."""
    return contents.decode(json.detect_encoding(contents), errors="replace")


def main(arguments: list[str]) -> int:
    sys.set_int_max_str_digits(0)
    passed = failed = skipped = 0
    for argument in map(Path, arguments):
        for path in (
            sorted(argument.rglob("*.json")) if argument.is_dir() else [argument]
        ):
            file = json.loads(text(path.read_bytes()))
            if file["format"] != "genus2-vectors/1" or not file["cases"]:
                sys.exit(f"{path}: not genus2-vectors/1, or no cases")
            curve = Curve(file)
            for number, case in enumerate(file["cases"], 1):
                verdict = None if case["op"] in BEYOND_SAGEMATH else curve.holds(case)
                if verdict is None:
                    skipped += 1
                elif verdict:
                    passed += 1
                else:
                    failed += 1
                    print(
                        f"FAIL {path}: case {number} ({case['op']}) {case.get('note', '')}"
                    )
    print(f"{passed} passed, {failed} failed, {skipped} skipped")
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
