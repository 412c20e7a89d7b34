"""Writes a starting corpus for each fuzz target, from the known answers and `texts.txt`."""

import hashlib
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
VECTORS = HERE.parent / "vectors"

# The first byte of an input to `decode` or `backends` is an index here, or 3 for the surface.
GROUPS = ["jac1271", "generic128", "bk128"]


def read(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


def compress(p: int, pair: dict[str, list[str]]) -> bytes:
    """The compressed form of `docs/encoding.md`."""
    width, degree = p.bit_length(), len(pair["u"]) - 1
    u0, u1 = (int(c) for c in [*pair["u"], "0"][:2])
    v0, v1 = (int(c) for c in [*pair["v"], "0", "0"][:2])
    slots = [(u1 or p) * (degree == 2), (u0 or p) * (degree > 0)]
    root = degree == 2 and (v0 * v0 - u1 * v0 * v1 + u0 * v1 * v1) % p % 2
    flags = root + 2 * ((v0 or v1) % 2)
    packed = slots[0] + (slots[1] << width) + (flags << 2 * width)
    return packed.to_bytes((2 * width + 9) // 8, "little")


def text() -> Iterator[bytes]:
    lines = (HERE / "texts.txt").read_text(encoding="utf-8").splitlines()
    yield from (line.encode() for line in lines)
    yield lines[0].encode("utf-16")


def vectors() -> Iterator[bytes]:
    """A file of one case for each operation, from the shortest that there is."""
    shortest: dict[str, bytes] = {}
    for path in sorted(VECTORS.glob("*/*.json")):
        file = read(path)
        for case in file["cases"]:
            seed = json.dumps(file | {"description": "", "cases": [case]}).encode()
            kind = case["op"] + "".join([*file["field"], *file.get("curve", [])])
            shortest[kind] = min(shortest.get(kind, seed), seed, key=len)
    yield from shortest.values()


def decode() -> Iterator[bytes]:
    for index, name in enumerate(GROUPS):
        for case in read(VECTORS / "encoding" / f"{name}.json")["cases"]:
            if case["op"] == "decode":
                yield bytes([index]) + bytes.fromhex(case["a"])
    for case in read(VECTORS / "kummer" / "jac1271.json")["cases"]:
        yield bytes([len(GROUPS)]) + bytes.fromhex(case["a"])


def backends() -> Iterator[bytes]:
    for index, name in enumerate(GROUPS):
        file = read(VECTORS / "group" / f"{name}.json")
        for case in file["cases"]:
            if case["op"] == "mul":
                k = abs(int(case["k"]))
                scalar = k.to_bytes((k.bit_length() + 7) // 8, "little")
                yield (
                    bytes([index])
                    + compress(int(file["field"]["p"]), case["a"])
                    + scalar
                )


def main() -> None:
    for target in (text, vectors, decode, backends):
        folder = HERE / "corpus" / target.__name__
        folder.mkdir(parents=True, exist_ok=True)
        for seed in target():
            (folder / hashlib.sha1(seed).hexdigest()).write_bytes(seed)


if __name__ == "__main__":
    main()
