"""Writes tests/released/program.json: the flags and JSON keys of a release of the program.

python3 scripts/released/write_program.py path/to/genus2 >tests/released/program.json
"""

import json
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
from typing import Any

QUINTIC = "--prime 1009 --curve 'x^5 + 3x + 1'"
SPLIT = "--prime 1009 --curve 'x(x-1)(x-2)(x-5)(x-11)'"
SEXTIC = "--prime 1009 --curve 'x(x-1)(x-2)(x-5)(x-11)(x-12)'"
SUPERSPECIAL = "--prime 23 --modulus 'i^2+1' --curve 'x^5 - x'"

# Between them these print every key. FILE is a scratch file.
RUNS = [
    "info --curve jac1271",
    f"info {SUPERSPECIAL}",
    "info --prime 1009 --curve 'y^2 + xy = x^6 + 5'",
    f"add {QUINTIC} '(x, 1)' '(x^2, 3/2*x + 1)'",
    f"add {SEXTIC} '(x, x^3, 2)' '(1, 0)'",
    "mul --curve bk128 --scalar -5",
    f"mul {QUINTIC} --scalar 7 --divisor '(x, 1)'",
    f"divpoly {QUINTIC} -n 3 --factor",
    f"divpoly {QUINTIC} -n 4",
    f"divpoly {SEXTIC} -n 3",
    f"divpoly {QUINTIC} -n 3 --form mumford",
    f"divpoly {QUINTIC} -n 3 --form xy",
    f"torsion {SPLIT} -n 2 --basis --support",
    f"torsion {SEXTIC} -n 2 --support",
    f"torsion {QUINTIC} -n 2 --geometric --support",
    "torsion --prime 7 --curve 'x^5 - x' -n 4 --geometric",
    "torsion --curve 'x^5 + 3x + 1' -n 4 --complex --support",
    f"isogeny {SPLIT}",
    f"isogeny {SUPERSPECIAL}",
    f"isogeny {SPLIT} --step 0 --image '(x-1, 0)'",
    f"isogeny {SUPERSPECIAL} --walk 0",
    "isogeny --prime 23 --curve 'x^5 - x'",
    "isogeny --prime 23 --curve 'x^5 + x'",
    "isogeny --prime 13 --curve 'x^5 + 2x'",
    f"isogeny {SUPERSPECIAL} --random-walk 3 --seed 1",
    f"isogeny {SPLIT} --kernel '(x, 0)' '(x^2 - 3x + 2, 0)' --image '(x-5, 0)'",
    f"isogeny {SPLIT} --subgroups 2",
    f"isogeny {SUPERSPECIAL} --dot FILE --depth 1",
    f"vectors generate {QUINTIC} --seed 1",
    "vectors check vectors/kummer",
    "vectors check tests/released/failing.json tests/released/main.rs",
    "timing --curve jac1271 --op dh --classes weight --backend portable --samples 200 --seed 1 --svg FILE",
]


def output(arguments: list[str]) -> str:
    return subprocess.run([sys.argv[1], *arguments], capture_output=True, text=True, check=False).stdout


def flags(command: list[str]) -> Iterator[list[str]]:
    """Each spelling of each flag, with each value that its help lists."""
    text = output([*command, "--help"])
    commands, _, options = text.partition("\nOptions:\n")
    for block in re.split(r"\n(?= {2,6}-)", "\n" + options.split("\nExample")[0])[1:]:
        head = block.strip().split("\n")[0].split("  ")[0]
        aliases = "".join(re.findall(r"\[alias\w*: (.*?)\]", block))
        values = re.findall(r"^ +- ([\w-]+)", block, re.MULTILINE)
        for name in re.findall(r"(?<![\w<])--?\w[\w-]*", f"{head} {aliases}"):
            if name == "--backend":
                values = ["portable", "avx2", "ifma"]
            for value in values or ["3"]:
                yield [*command, name, *[value] * head.count("<")]
    for name in re.findall(r"^  (\w+)  ", commands.partition("\nCommands:\n")[2], re.MULTILINE):
        if name != "help":
            yield from flags([*command, name])


def keys(value: Any, path: str = "") -> Iterator[str]:
    """The path and the type of each leaf. `tests/released/program.rs` spells them the same way."""
    if isinstance(value, dict):
        for key, member in value.items():
            yield from keys(member, f"{path}.{key}")
    elif isinstance(value, list):
        yield f"{path}: array"
        for member in value:
            yield from keys(member, f"{path}[]")
    else:
        kinds = {str: "string", bool: "boolean", int: "number", float: "number"}
        yield f"{path}: {kinds.get(type(value), 'null')}"


def run(line: str) -> dict[str, list[str]]:
    arguments = [*shlex.split(line), "--json"]
    printed = output([argument.replace("FILE", "target/released.tmp") for argument in arguments])
    return {"arguments": arguments, "keys": sorted(set(keys(json.loads(printed))))}


def rows(items: list[Any]) -> str:
    return "[\n" + ",\n".join(map(json.dumps, items)) + "\n]"


if __name__ == "__main__":
    print(f'{{"flags": {rows(list(flags([])))},\n"runs": {rows([run(line) for line in RUNS])}}}')
