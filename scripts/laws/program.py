"""A straight-line program, as src/jacobian/recorder prints it.

Lines are numbered from 2; 0 and 1 stand for those constants. Each `flag` and `test` is a question,
whose answer for a test is whether its operand is zero. A mask is a table over the answers: bit n is
its value when answer i is bit i of n.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property


@dataclass(frozen=True)
class Line:
    kind: str
    name: str = ""
    operands: tuple[int, ...] = ()
    table: int = 0

    @staticmethod
    def read(text: str) -> Line:
        kind, *words = text.split()
        name = words.pop(0) if kind in ("input", "flag", "output", "verdict") else ""
        table = int(words.pop(), 16) if kind in ("select", "verdict") else 0
        return Line(kind, name, tuple(map(int, words)), table)


@dataclass(frozen=True)
class Program:
    name: str
    lines: tuple[Line, ...]

    @cached_property
    def questions(self) -> list[Line]:
        return [line for line in self.lines if line.kind in ("flag", "test")]

    @cached_property
    def yes(self) -> list[int]:
        """For each question, the table that is set where its answer is yes."""
        count = len(self.questions)
        blocks = ("1" * 2**i + "0" * 2**i for i in range(count))
        return [int(block * (2**count // len(block)), 2) for block in blocks]

    @cached_property
    def named(self) -> dict[str, Line]:
        return {line.name: line for line in self.lines if line.name}

    def sign_changes(self, used: set[int]) -> Iterator[tuple[int, Program]]:
        """The program with each used sum in turn made a difference, and each difference a sum."""
        for number, line in enumerate(self.lines):
            if number in used and (other := {"add": "sub", "sub": "add"}.get(line.kind)):
                lines = (*self.lines[:number], replace(line, kind=other), *self.lines[number + 1 :])
                yield number, Program(self.name, lines)

    def specialises(self, general: Program) -> bool:
        """Whether this is `general` with zero for the inputs that it lacks, and zeros folded."""
        forms: dict[object, int] = {"zero": 0, "one": 1}

        def shape(program: Program) -> list[int]:
            numbers: list[int] = []
            for line in program.lines:
                operands = tuple(numbers[operand] for operand in line.operands)
                is_lacking = line.kind == "input" and line.name not in self.named
                if is_lacking or (line.kind == "mul" and 0 in operands):
                    numbers.append(0)
                elif line.kind in ("add", "sub") and operands[1] == 0:
                    numbers.append(operands[0])
                else:
                    form = replace(line, operands=operands) if len(numbers) > 1 else line.kind
                    numbers.append(forms.setdefault(form, len(forms)))
            visible = ("flag", "test", "output", "verdict")
            return [n for n, line in zip(numbers, program.lines) if line.kind in visible]

        return shape(self) == shape(general)


def read_programs(text: Iterable[str]) -> Iterator[Program]:
    """Skips whatever is not between `program NAME` and `end`."""
    rows = (row.strip() for row in text)
    for row in rows:
        if row.startswith("program "):
            lines = map(Line.read, iter(rows.__next__, "end"))
            yield Program(row.split()[1], (Line("zero"), Line("one"), *lines))
