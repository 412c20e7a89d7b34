//! A field that computes nothing, and writes down what it is asked to do.
//!
//! Its masks are plain truth values, so a program is run once for each way to answer its zero tests
//! and flags. Every run must ask for the same operations. The mask of each selection is then a table
//! over the answers: bit `n` is its value when answer `i` is bit `i` of `n`.

use core::cell::RefCell;
use std::string::String;
use std::vec::Vec;
use std::{format, thread_local};

use crypto_bigint::U64;
use subtle::{Choice, ConditionallySelectable, CtOption};
use zeroize::DefaultIsZeroes;

use crate::field::{Field, Ring};

#[derive(Clone, Copy, Debug)]
pub(super) struct Recorder;

/// The number of the line that computes an element. Lines 0 and 1 are zero and one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Node(usize);

#[derive(Clone, Copy, PartialEq)]
enum Line {
    /// The word `input` or `flag`, and what it is called.
    Given(&'static str, Name),
    Operation(&'static str, Node, Node),
    Test(Node),
    Select(Node, Node),
    Output(Name, Node),
    Verdict(Name),
}

/// An operand and one of its entries.
pub(super) type Name = [&'static str; 2];

#[derive(Default)]
struct Tape {
    /// Each line, with the value of its mask in this run.
    lines: Vec<(Line, bool)>,
    answers: usize,
    questions: u32,
}

thread_local!(static TAPE: RefCell<Tape> = RefCell::default());

fn write(line: Line, mask: bool) -> Node {
    TAPE.with_borrow_mut(|tape| {
        tape.lines.push((line, mask));
        Node(tape.lines.len() + 1)
    })
}

fn ask(line: Line) -> Choice {
    write(line, false);
    TAPE.with_borrow_mut(|tape| {
        tape.questions += 1;
        Choice::from((tape.answers >> (tape.questions - 1)) as u8 & 1)
    })
}

pub(super) fn input(name: Name) -> Node {
    write(Line::Given("input", name), false)
}

pub(super) fn flag(name: Name) -> Choice {
    ask(Line::Given("flag", name))
}

pub(super) fn output(name: Name, node: Node) {
    write(Line::Output(name, node), false);
}

pub(super) fn verdict(name: Name, mask: Choice) {
    write(Line::Verdict(name), mask.into());
}

/// The lines of `program`, as `scripts/laws/program.py` reads them.
pub(super) fn record(program: impl Fn()) -> Vec<String> {
    let run = |answers| {
        TAPE.set(Tape { answers, ..Tape::default() });
        program();
        TAPE.take()
    };
    let first = run(0);
    let runs = 1usize << first.questions;
    let mut tables = std::vec![std::vec![0u64; runs.div_ceil(64)]; first.lines.len()];
    for answers in 0..runs {
        let lines = run(answers).lines;
        let same = lines.iter().map(|line| line.0).eq(first.lines.iter().map(|line| line.0));
        assert!(same, "the program is not a straight line");
        for (table, (_, mask)) in tables.iter_mut().zip(lines) {
            table[answers / 64] |= u64::from(mask) << (answers % 64);
        }
    }
    let hex = |table: &[u64]| String::from_iter(table.iter().rev().map(|w| format!("{w:016x}")));
    let lines = first.lines.iter().zip(&tables).map(|((line, _), table)| match line {
        Line::Given(kind, name) => format!("{kind} {}", name.join(".")),
        Line::Operation(kind, a, b) => format!("{kind} {} {}", a.0, b.0),
        Line::Test(a) => format!("test {}", a.0),
        Line::Select(a, b) => format!("select {} {} {}", a.0, b.0, hex(table)),
        Line::Output(name, a) => format!("output {} {}", name.join("."), a.0),
        Line::Verdict(name) => format!("verdict {} {}", name.join("."), hex(table)),
    });
    lines.collect()
}

impl DefaultIsZeroes for Node {}

impl ConditionallySelectable for Node {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        write(Line::Select(*a, *b), choice.into())
    }
}

impl Ring for Recorder {
    type Element = Node;

    fn zero(&self) -> Node {
        Node(0)
    }

    fn one(&self) -> Node {
        Node(1)
    }

    fn add(&self, a: &Node, b: &Node) -> Node {
        write(Line::Operation("add", *a, *b), false)
    }

    fn sub(&self, a: &Node, b: &Node) -> Node {
        write(Line::Operation("sub", *a, *b), false)
    }

    fn mul(&self, a: &Node, b: &Node) -> Node {
        write(Line::Operation("mul", *a, *b), false)
    }
}

impl Field for Recorder {
    type Integer = U64;

    fn is_zero(&self, a: &Node) -> Choice {
        ask(Line::Test(*a))
    }

    fn select(&self, a: &Node, b: &Node, choice: Choice) -> Node {
        Node::conditional_select(a, b, choice)
    }

    fn characteristic(&self) -> U64 {
        panic!("a law is the same in every characteristic")
    }

    fn coordinate(&self, _: &Node, _: usize) -> U64 {
        panic!("a law reads no coordinates")
    }

    fn invert(&self, _: &Node) -> CtOption<Node> {
        panic!("a law does not invert")
    }

    fn sqrt(&self, _: &Node) -> CtOption<Node> {
        panic!("a law takes no roots")
    }
}
