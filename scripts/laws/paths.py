"""Runs a program on symbolic operands, along every path that its zero tests can take.

A test of the zero polynomial answers yes. A test of a product of factors that are assumed nonzero
answers no. Any other is followed both ways, and on neither does the arithmetic use the answer. So
what is shown at the end of a path is an identity of polynomials with integer coefficients.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from algebra import Element, Ring
from program import Program


class Refuted(Exception):
    """The proof does not go through."""


class Undecided(Exception):
    """A test can go either way."""

    def __init__(self, question: int, primes: set[int]) -> None:
        self.question, self.primes = question, primes


@dataclass
class Path:
    program: Program
    ring: Ring
    inputs: dict[str, Element]
    flags: dict[str, bool]
    # The numbers of the ring's factors that are assumed nonzero.
    nonzero: set[int]
    # Products of factors that are assumed zero.
    zero: list[set[int]] = field(default_factory=list)
    # The lines that any path has read. A constant mask can leave others unread.
    used: set[int] = field(default_factory=set)
    # The table that is set at the answers that are still possible.
    possible: int = -1
    values: dict[int, Element] = field(default_factory=dict)

    def answer(self, question: int, yes: bool) -> None:
        table = self.program.yes[question]
        self.possible &= table if yes else table >> 2**question

    def decide(self, question: int) -> None:
        line = self.program.questions[question]
        if line.kind == "flag":
            if line.name not in self.flags:
                raise Undecided(question, set())
            return self.answer(question, self.flags[line.name])
        value = self.value(line.operands[0])
        if not value.is_zero() and (primes := self.ring.primes(value) - self.nonzero):
            raise Undecided(question, primes)
        self.answer(question, value.is_zero())

    def mask(self, table: int) -> bool:
        """Asks only the questions that the mask depends on."""
        for question, yes in enumerate(self.program.yes):
            both_ways = self.possible & self.possible << 2**question & yes
            if (table ^ table << 2**question) & both_ways:
                self.decide(question)
        return table & self.possible != 0

    def value(self, number: int) -> Element:
        if number not in self.values:
            line = self.program.lines[number]
            if line.kind == "input":
                value = self.inputs[line.name]
            elif line.kind == "select":
                value = self.value(line.operands[self.mask(line.table)])
            elif line.operands:
                a, b = map(self.value, line.operands)
                value = a + b if line.kind == "add" else a - b if line.kind == "sub" else a * b
            else:
                value = self.ring.element(number)
            self.values[number] = value
            self.used.add(number)
        return self.values[number]

    def output(self, name: str) -> Element:
        return self.value(self.program.named[name].operands[0])

    def verdict(self, name: str) -> bool:
        return name in self.program.named and self.mask(self.program.named[name].table)

    def require_equal(self, name: str, expected: Element) -> None:
        if not (self.output(name) - expected).is_zero():
            raise Refuted(f"{name} is wrong")

    def require_nonzero(self, name: str) -> Element:
        value = self.output(name)
        if value.is_zero() or not self.ring.primes(value) <= self.nonzero:
            raise Refuted(f"{name} may be zero")
        return value

    def assumes_zero(self, value: Element) -> bool:
        if value.is_zero():
            return True
        primes = self.ring.primes(value)
        return any(product <= primes for product in self.zero)

    def explore(self, check: Callable[[Path], None], not_all_zero: Sequence[Element]) -> int:
        """Runs `check` at the end of each path that continues this one, and counts them."""
        if not_all_zero and all(map(self.assumes_zero, not_all_zero)):
            return 0
        try:
            check(self)
        except Undecided as fork:
            yes = replace(self, values=dict(self.values))
            no = replace(self, values=dict(self.values), nonzero=self.nonzero | fork.primes)
            if fork.primes:
                yes.zero = [*self.zero, fork.primes]
            yes.answer(fork.question, True)
            no.answer(fork.question, False)
            return no.explore(check, not_all_zero) + yes.explore(check, not_all_zero)
        return 1
