"""Writes tests/released/api.rs: code that uses every public item of a release with its exact type.

The compiler then judges whether a change breaks a user. Run it in a checkout of the release:

    RUSTC_BOOTSTRAP=genus2 cargo rustdoc --all-features --lib -- -Z unstable-options --output-format json
    python3 scripts/released/write_api.py <target/doc/genus2.json >tests/released/api.rs
"""

import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress

from syntax import Json, Private, Syntax, angled

HEADER = """\
// Written by scripts/released/write_api.py. It changes only with a release.

macro_rules! holds {
    ([$($declared:tt)*] [$($passed:tt)*] [$($given:tt)*] $($claim:tt)*) => {
        const _: () = {
            fn claim<$($declared)*>() where $($given)* $($claim)* {}
            fn given<$($declared)*>() where $($given)* { claim::<$($passed)*>() }
        };
    };
}
"""

# Three that stable Rust cannot name. Then one that tests/released/main.rs asks of fewer groups.
SKIPPED_TRAITS = {"Freeze", "UnsafeUnpin", "StructuralPartialEq", "WnafGroup"}

AUTOMATIC = "Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe"
# An alias states no bounds, so these go by the name of its parameter.
ALIAS_BOUNDS = {"F": "genus2::field::Ring", "G": "genus2::groups::Parameters"}
STATIC = "'static"
NO_GENERICS: Json = {"params": [], "where_predicates": []}


class Writer:
    def __init__(self, crate: Json) -> None:
        self.index = {int(number): item for number, item in crate["index"].items()}
        self.paths = sorted(self.walk(crate["root"], "genus2"), key=lambda p: (p[0].count(":"), p[0]))
        own = {number: path for path, number in reversed(self.paths) if number in self.index}
        self.syntax = Syntax(crate, own)

    def walk(self, module: int, prefix: str) -> Iterator[tuple[str, int]]:
        for number in self.index[module]["inner"]["module"]["items"]:
            name, use = self.index[number]["name"], self.index[number]["inner"].get("use")
            if use and use["is_glob"]:
                yield from self.walk(use["id"], prefix)
                continue
            name, number = (use["name"], use["id"]) if use else (name, number)
            yield f"{prefix}::{name}", number
            if number in self.index and "module" in self.index[number]["inner"]:
                yield from self.walk(number, f"{prefix}::{name}")

    def define(self, s: Syntax, scopes: list[Json], signature: str, body: str, **extra: list[str]) -> str:
        declared, _, predicates = s.generics(*scopes)
        declared = extra.get("lifetimes", []) + declared + extra.get("declared", [])
        where = ", ".join(extra.get("given", []) + predicates)
        head = " ".join([*extra.get("keywords", []), f"fn f{angled(declared)}{signature}"])
        return f"const _: () = {{ {head}{where and ' where ' + where} {{ {body} }} }};"

    def holds(self, s: Syntax, generics: Json, claim: str, given: list[str] | None = None) -> str:
        declared, passed, predicates = s.generics(generics)
        if given:
            declared, passed, predicates = [*declared, "S"], [*passed, "S"], predicates + given
        lifetimes = [name for name in declared if name.startswith("'")]
        types = [name for name in declared if name in passed]
        if "'x" in claim:
            predicates += [f"{name}: 'x" for name in lifetimes + types]
            declared = ["'x", *declared]
        predicates += [f"{name}: {lifetime}" for name in types for lifetime in lifetimes]
        assumed = "".join(f"{predicate}, " for predicate in predicates).rstrip()
        return f"holds!([{', '.join(declared)}] [{', '.join(passed)}] [{assumed}] {claim});"

    def member(self, s: Syntax, item: Json, path: str, outer: Json, **extra: list[str]) -> str:
        """A call of a function, or a use of a constant."""
        ((kind, inner),) = item["inner"].items()
        if kind != "function":
            return self.define(
                s, [outer], f"() -> {s.within(elided=STATIC).type(inner['type'])}", path, **extra
            )
        inputs = inner["sig"]["inputs"]
        borrows = bool(inputs) and inputs[0][0] == "self" and "borrowed_ref" in inputs[0][1]
        bound = s.within(elided="'s") if borrows and not inputs[0][1]["borrowed_ref"]["lifetime"] else s
        types = [(bound if i == 0 else s).type(node) for i, (_, node) in enumerate(inputs)]
        signature = f"({', '.join(f'a{i}: {t}' for i, t in enumerate(types))}) -> {bound.type(inner['sig']['output'])}"
        explicit = angled(s.generics(inner["generics"])[1])
        call = f"{path}{explicit and '::' + explicit}({', '.join(f'a{i}' for i in range(len(types)))})"
        extra["lifetimes"] = sorted(set(re.findall(r"'[sx]\b", signature + call)))
        extra["keywords"] = ["const"] * inner["header"]["is_const"]
        return self.define(s, [outer, inner["generics"]], signature, call, **extra)

    def implementations(self, numbers: list[int], own: Json) -> Iterator[str]:
        claims: dict[tuple[str, str], list[str]] = defaultdict(list)
        for block in (self.index[number]["inner"]["impl"] for number in numbers):
            trait, items = block["trait"], [self.index[number] for number in block["items"]]
            if block["blanket_impl"] or block["is_negative"] or trait and trait["path"] in SKIPPED_TRAITS:
                continue
            this = self.syntax.within(elided="'x").type(block["for"])
            s = self.syntax.within(this=this)
            if trait is None:
                yield from (self.member(s, i, f"<{this}>::{i['name']}", block["generics"]) for i in items)
                continue
            s = s.within(elided="'x")
            types = [
                (i["name"], i["inner"]["assoc_type"]["type"]) for i in items if "assoc_type" in i["inner"]
            ]
            claim = s.path(trait, (f"{name} = {s.type(node)}" for name, node in types))
            # Only traits without arguments share a line: several of `Add` would be ambiguous.
            generics = block["generics"]
            if block["is_synthetic"]:  # rustdoc leaves out the bounds of the type itself.
                generics = {**own, "where_predicates": own["where_predicates"] + generics["where_predicates"]}
            key = json.dumps([generics, claim if "<" in claim else ""])
            claims[this, key].append(claim)
        for (this, key), traits in claims.items():
            # A condition on a private type cannot be written. The aliases of such types stand in.
            with suppress(Private):
                yield self.holds(
                    self.syntax.within(this=this), json.loads(key)[0], f"{this}: {' + '.join(traits)}"
                )

    def pattern(self, path: str, shape: Json, is_open: bool) -> tuple[str, str]:
        """A pattern that names every public field, and statements that fix their types."""
        listed = shape if isinstance(shape, dict) else {}
        named = listed.get("plain") or listed.get("struct") or {}
        numbers = listed.get("tuple") or named.get("fields", [])
        is_open |= None in numbers or named.get("has_stripped_fields", False)
        fields = [self.index[number] for number in numbers if number is not None]
        names = [f"{field['name']}: a{i}" for i, field in enumerate(fields)] + [".."] * is_open
        types = (self.syntax.type(field["inner"]["struct_field"]) for field in fields)
        checks = " ".join(f"let _: &{t} = a{i};" for i, t in enumerate(types))
        return f"{path} {{ {', '.join(names)} }}", checks

    def item(self, path: str, item: Json) -> Iterator[str]:
        ((kind, inner),), s = item["inner"].items(), self.syntax
        generics, is_open = inner.get("generics", NO_GENERICS), "non_exhaustive" in item["attrs"]
        this = path + angled(p["name"] for p in generics["params"])
        if kind in ("function", "constant"):
            yield self.member(s, item, path, NO_GENERICS)
        elif kind == "type_alias":
            given = [f"{p['name']}: {ALIAS_BOUNDS[p['name']]}" for p in generics["params"]]
            yield self.define(s, [generics], f"(a: {this}) -> {s.type(inner['type'])}", "a", given=given)
            if not generics["params"]:
                yield self.holds(s, generics, f"{this}: {AUTOMATIC}")
        elif kind in ("struct", "enum"):
            if kind == "struct":
                arms = [self.pattern(path, inner["kind"], is_open)]
            else:
                variants = [self.index[number] for number in inner["variants"]]
                arms = [
                    self.pattern(
                        f"{path}::{v['name']}", v["inner"]["variant"]["kind"], "non_exhaustive" in v["attrs"]
                    )
                    for v in variants
                ] + [("_", "")] * is_open
            body = " ".join(f"{pattern} => {{ {checks} }}" for pattern, checks in arms)
            yield self.define(s, [generics], f"(a: &{this})", f"match a {{ {body} }}" * bool(arms))
            yield from self.implementations(inner["impls"], generics)
        elif kind == "trait":
            s, given = s.within(this="S"), [f"S: {path}"]
            nameable = [b for b in inner["bounds"] if s.can_name(b)]
            if nameable:
                yield self.holds(s, generics, f"S: {s.bounds(nameable)}", given)
            for member in (self.index[number] for number in inner["items"]):
                name, promised = f"<S as {path}>::{member['name']}", member["inner"].get("assoc_type")
                if promised is None:
                    yield self.member(s, member, name, generics, declared=["S"], given=given)
                elif nameable := [b for b in promised["bounds"] if s.can_name(b)]:
                    yield self.holds(s, generics, f"{name}: {s.bounds(nameable)}", given)

    def lines(self) -> Iterator[str]:
        yield from sorted(f"use {path} as _;" for path, _ in self.paths)
        for number, path in sorted(self.syntax.public.items(), key=lambda entry: entry[1]):
            yield from self.item(path, self.index[number])


if __name__ == "__main__":
    print(HEADER, *dict.fromkeys(Writer(json.load(sys.stdin)).lines()), sep="\n")
