"""Prints the known answers of vectors/ as lines for known_answers.c: `GROUP OP A B RESULT`.

Values are hexadecimal, and `-` is empty. A result can also be `refused`.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

VECTORS = Path(__file__).resolve().parents[3] / "vectors"

# The bytes of a scalar and of a point.
SIZES = {"jac1271": (32, 32), "generic128": (33, 33), "bk128": (32, 33)}


def load(folder: str, group: str) -> Any:
    return json.loads((VECTORS / folder / f"{group}.json").read_text())


def lines(group: str) -> Iterator[tuple[str, str, str, str]]:
    encoding, arithmetic = load("encoding", group), load("group", group)
    p = int(encoding["field"]["p"])

    def point(pair: Any) -> str:
        """The compressed form of docs/encoding.md."""
        *u, _ = (int(c) % p for c in pair["u"])
        v0, v1, *_ = *(int(c) % p for c in pair["v"]), 0, 0
        slots = [0] * (2 - len(u)) + [c or p for c in reversed(u)]
        norm = (v0 * v0 - u[1] * v0 * v1 + u[0] * v1 * v1) % p if len(u) == 2 else 0
        top = norm % 2 + 2 * ((v0 or v1) % 2)
        packed = sum(part << i * p.bit_length() for i, part in enumerate([*slots, top]))
        return int(packed).to_bytes(SIZES[group][1], "little").hex()

    for case in encoding["cases"] + arithmetic["cases"]:
        op, result = case["op"], case["result"]
        if op == "decode" and (case["form"], case["within"]) == ("compressed", "subgroup"):
            yield "validate", case["a"], "", point(result) if result else "refused"
        elif op == "in_subgroup":
            yield "validate", point(case["a"]), "", point(case["a"]) if result else "refused"
        elif op == "hash_to_group":
            yield op, case["msg"], case["dst"], point(result)
        elif op == "hash_to_scalar":
            yield op, case["msg"], case["dst"], int(result).to_bytes(SIZES[group][0], "little").hex()
        elif op == "add":
            yield op, point(case["a"]), point(case["b"]), point(result)
        elif op == "mul":
            k = int(case["k"])
            magnitude = abs(k).to_bytes(k.bit_length() // 8 + 1, "little").hex()
            yield "mul" if k >= 0 else "negative_mul", point(case["a"]), magnitude, point(result)


if __name__ == "__main__":
    for name in SIZES:
        for words in lines(name):
            print(name, *(word or "-" for word in words))
    for exchange in load("kummer", "jac1271")["cases"]:
        print("kummer", "mul", exchange["a"], exchange["k"], exchange["result"])
