//! Prints the straight-line programs that the complete laws run, for `.ci/laws` to prove.

mod tape;

use core::array::from_fn;
use std::println;

use self::tape::{Node, Recorder, flag, input, output, record, verdict};
use super::{CompleteLaw, Coordinates, InertLaw, Law, Mumford};
use crate::curve::named::NamedCurve;

fn pair(name: &'static str) -> Mumford<Node> {
    let [u1, u0, v1, v0] = ["u1", "u0", "v1", "v0"].map(|entry| input([name, entry]));
    let [is_point, is_identity] = ["is_point", "is_identity"].map(|entry| flag([name, entry]));
    Mumford { u1, u0, v1, v0, is_point, is_identity }
}

fn class(name: &'static str) -> Coordinates<Node> {
    Coordinates { pair: pair(name), z: input([name, "z"]), w: input([name, "w"]) }
}

fn sum(Coordinates { pair, z, w }: Coordinates<Node>) {
    let entries = [pair.u1, pair.u0, pair.v1, pair.v0, z, w];
    for (entry, node) in ["u1", "u0", "v1", "v0", "z", "w"].into_iter().zip(entries) {
        output(["sum", entry], node);
    }
    verdict(["sum", "is_point"], pair.is_point);
    verdict(["sum", "is_identity"], pair.is_identity);
}

fn print(name: &str, program: impl Fn()) {
    println!("\nprogram {name}\n{}\nend", record(program).join("\n"));
}

fn term(index: usize) -> Node {
    input(["f", ["0", "1", "2", "3", "4", "5"][index]])
}

/// Prints a program once for each set of the terms `f₁ … f₄` that a curve can lack.
fn quintic(name: &str, has_root: bool, program: fn(&Law<'_, Recorder>)) {
    for lacks in (0..32).step_by(2) {
        print(name, || {
            let f = from_fn(|i| if lacks >> i & 1 == 0 { term(i) } else { Node::default() });
            program(&NamedCurve { field: Recorder, f, has_root }.law());
        });
    }
}

fn inert(name: &str, program: fn(&InertLaw<Recorder>)) {
    print(name, || {
        let (leading, terms) = (input(["f", "leading"]), from_fn(|i| term(i + 1)));
        program(&InertLaw { field: Recorder, leading, terms });
    });
}

#[test]
#[ignore = "its output is for .ci/laws"]
fn print_the_laws() {
    quintic("quintic.add", true, |law| sum(law.add(&class("a"), &class("b"))));
    quintic("quintic.add_mixed", true, |law| sum(law.add_mixed(&class("a"), &pair("b"))));
    quintic("quintic.double", true, |law| sum(law.double(&class("a"))));
    quintic("quintic.double_without_root", false, |law| sum(law.double(&class("a"))));
    quintic("quintic.try_add", true, |law| {
        let mut a = class("a");
        verdict(["sum", "failed"], law.try_add(&mut a, &class("b")));
        sum(a);
    });
    quintic("quintic.try_add_mixed", true, |law| {
        let mut a = class("a");
        verdict(["sum", "failed"], law.try_add_mixed(&mut a, &pair("b")));
        sum(a);
    });
    inert("inert.add", |law| sum(law.add(&class("a"), &class("b"))));
    inert("inert.add_mixed", |law| sum(law.add_mixed(&class("a"), &pair("b"))));
    inert("inert.double", |law| sum(law.double(&class("a"))));
}
