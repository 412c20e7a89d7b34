"""Writes the types and bounds of rustdoc's JSON (format 57) as Rust that a user of the crate could write."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

Json = Any

# Crates that the tests reach under another name, and modules of theirs that are public.
CRATES = {"alloc": "std", "core": "std", "serde_core": "serde"}
PUBLIC_MODULES = {"cofactor", "prime", "modular"}


class Private(Exception):
    """A user cannot name this."""


def angled(items: Iterable[str]) -> str:
    text = ", ".join(items)
    return f"<{text}>" if text else ""


@dataclass(frozen=True)
class Syntax:
    crate: Json
    # The first public path of each of the crate's items.
    public: dict[int, str]
    this: str = "Self"
    elided: str = "'_"

    def within(self, this: str | None = None, elided: str | None = None) -> Syntax:
        return replace(self, this=this or self.this, elided=elided or self.elided)

    def name(self, number: int) -> str:
        if number in self.public:
            return self.public[number]
        crate, *modules, name = self.crate["paths"].get(str(number), {"path": ["genus2", ""]})["path"]
        if crate == "genus2":
            raise Private(name)
        kept = modules[:1] if crate in CRATES else [m for m in modules if m in PUBLIC_MODULES]
        return "::".join([CRATES.get(crate, crate), *kept, name])

    def lifetime(self, name: str | None) -> str:
        return self.elided if name in (None, "'_") else str(name)

    def path(self, path: Json, extra: Iterable[str] = ()) -> str:
        arguments = path["args"] or {"angle_bracketed": {"args": [], "constraints": []}}
        if call := arguments.get("parenthesized"):
            inner = self.within(elided="'_")
            inputs = ", ".join(map(inner.type, call["inputs"]))
            return f"{self.name(path['id'])}({inputs}) -> {inner.type(call['output'])}"
        listed = arguments["angle_bracketed"]
        parts = [*map(self.argument, listed["args"]), *map(self.constraint, listed["constraints"])]
        return self.name(path["id"]) + angled([*parts, *extra])

    def argument(self, argument: Json) -> str:
        if "lifetime" in argument:
            return self.lifetime(argument["lifetime"])
        return self.type(argument["type"]) if "type" in argument else self.constant(argument["const"]["expr"])

    def constant(self, expression: str) -> str:
        """rustdoc names the length of an alias such as `U128` by where it was computed."""
        return re.sub(r"crypto_bigint::.*::(U\d+)::.*", r"{ crypto_bigint::\1::LIMBS }", expression)

    def constraint(self, constraint: Json) -> str:
        binding = constraint["binding"]
        if "equality" in binding:
            return f"{constraint['name']} = {self.type(binding['equality']['type'])}"
        return f"{constraint['name']}: {self.bounds(binding['constraint'])}"

    def bounds(self, bounds: Json) -> str:
        def bound(bound: Json) -> str:
            if "outlives" in bound:
                return self.lifetime(bound["outlives"])
            trait = bound["trait_bound"]
            binder = angled(p["name"] for p in trait["generic_params"])
            prefix = (binder and f"for{binder} ") + "?" * (trait["modifier"] == "maybe")
            return str(prefix + self.path(trait["trait"]))

        return " + ".join(bound(b) for b in bounds if "use" not in b)

    def can_name(self, bound: Json) -> bool:
        try:
            self.bounds([bound])
        except Private:
            return False
        return True

    def type(self, node: Json) -> str:
        if node is None:
            return "()"
        ((kind, value),) = node.items()
        match kind:
            case "generic":
                return self.this if value == "Self" else str(value)
            case "primitive":
                return str(value)
            case "resolved_path":
                return self.path(value)
            case "tuple":
                return "(" + "".join(f"{self.type(member)}, " for member in value).rstrip() + ")"
            case "slice":
                return f"[{self.type(value)}]"
            case "array":
                return f"[{self.type(value['type'])}; {value['len']}]"
            case "borrowed_ref":
                prefix = f"&{self.lifetime(value['lifetime'])} {'mut ' * value['is_mutable']}"
                inner = self.type(value["type"])
                return prefix.replace("&'_ ", "&") + (f"({inner})" if " + " in inner else inner)
            case "impl_trait":
                return f"impl {self.bounds(value)}"
            case "dyn_trait":
                traits = [self.path(trait["trait"]) for trait in value["traits"]]
                return "dyn " + " + ".join(filter(None, [*traits, value["lifetime"]]))
            case "qualified_path":
                return f"<{self.type(value['self_type'])} as {self.path(value['trait'])}>::{value['name']}"
        raise NotImplementedError(kind)

    def generics(self, *scopes: Json) -> tuple[list[str], list[str], list[str]]:
        """The parameters to declare, lifetimes first; the arguments to pass on; and the predicates."""
        lifetimes, declared, passed, predicates = [], [], [], []
        for scope in scopes:
            for parameter in scope["params"]:
                name, ((kind, value),) = parameter["name"], parameter["kind"].items()
                if kind == "lifetime":
                    lifetimes.append(name)
                elif not value.get("is_synthetic"):
                    declared.append(name if kind == "type" else f"const {name}: {self.type(value['type'])}")
                    passed.append(name)
                    if value.get("bounds"):
                        predicates.append(f"{name}: {self.bounds(value['bounds'])}")
            for predicate in scope["where_predicates"]:
                bound = predicate["bound_predicate"]
                predicates.append(f"{self.type(bound['type'])}: {self.bounds(bound['bounds'])}")
        return lifetimes + declared, passed, predicates
