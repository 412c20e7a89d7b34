"""Fails if files of src/ import each other in a circle, or against the order of the layers.

A name is traced through re-exports to the file that defines it. A re-export is no import.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent / "src"

# Each may use only those before it.
LAYERS = [
    *("error", "leak", "field", "poly", "curve", "jacobian", "model", "kummer"),
    *("groups", "theta", "torsion", "order", "isogeny", "analytic"),
    *("text", "dynamic", "vectors"),
]

Name = tuple[str, ...]
USE = re.compile(r"(\bpub(?:\([^)]*\))?\s+)?\buse\s+([^;]+);")
PATH = re.compile(r"(?<![\w:$])(?:crate|super)(?:::\w+)+")
ITEM = r"\b(?:struct|enum|trait|type|fn|const|static|macro_rules!)\s+{}\b"


def expand(tree: str) -> Iterator[tuple[Name, str]]:
    """The paths of a `use` tree, each with the name that it binds."""
    stack: list[Name] = [()]
    path: Name = ()
    alias = ""
    for token in re.findall(r"as\s+\w+|\w+|[{},*]", tree + ","):
        if token == "{":
            stack.append(stack[-1] + path)
        elif token in ",}":
            if path:
                whole = stack[-1] + (path if path != ("self",) else ())
                yield whole, alias or whole[-1]
            if token == "}":
                stack.pop()
        elif re.match(r"as\s", token):
            alias = token.split()[1]
            continue
        else:
            path += (token,)
            continue
        path, alias = (), ""


class Crate:
    def __init__(self, root: Path) -> None:
        self.files: dict[Name, Path] = {}
        self.code: dict[Name, str] = {}
        for file in root.rglob("*.rs"):
            parts = file.relative_to(root).with_suffix("").parts
            if parts[0] != "bin" and "tests" not in parts:
                name = parts[:-1] if parts[-1] in ("mod", "lib", "main") else parts
                code = re.sub(r"//.*", "", file.read_text(encoding="utf-8"))
                self.files[name] = file
                self.code[name] = re.split(r"#\[cfg\(test\)\]\s*mod \w+ \{", code)[0]

    def home(self, module: Name, path: Name, depth: int = 0) -> Name | None:
        """The module that defines what a path names, if this crate does."""
        for index, part in enumerate(path):
            if part in ("crate", "super", "self"):
                module = {"crate": (), "super": module[:-1], "self": module}[part]
            elif (*module, part) in self.files:
                module += (part,)
            elif index == 0:
                return None
            else:
                return self.definer(module, path[index:], depth)
        return module

    def definer(self, module: Name, path: Name, depth: int) -> Name | None:
        uses = USE.findall(self.code[module]) if depth < 8 else []
        for source, bound in (pair for _, tree in uses for pair in expand(tree)):
            if bound == path[0] != "*":
                return self.home(module, source + path[1:], depth + 1)
            if bound == "*" != path[0]:
                found = self.home(module, source[:-1] + path, depth + 1)
                if found and re.search(ITEM.format(path[0]), self.code[found]):
                    return found
        return module

    def imports(self, module: Name) -> set[Name]:
        code = self.code[module]
        trees = [tree for exported, tree in USE.findall(code) if not exported]
        trees += PATH.findall(USE.sub("", code))
        homes = {self.home(module, path) for tree in trees for path, _ in expand(tree)}
        return {home for home in homes if home is not None and home != module}

    def faults(self, layers: list[str]) -> Iterator[str]:
        graph = {module: self.imports(module) for module in sorted(self.files)}
        shown = {name: str(f.relative_to(SOURCE)) for name, f in self.files.items()}
        for module, used in graph.items():
            for other in sorted(used) if layers and module else []:
                if other and layers.index(other[0]) > layers.index(module[0]):
                    yield f"{shown[module]} reaches up to {shown[other]}"
        while True:
            try:
                return TopologicalSorter(graph).prepare()
            except CycleError as error:
                circle = error.args[1][::-1]
                yield "circle: " + " -> ".join(shown[module] for module in circle)
                graph[circle[0]].remove(circle[1])


def main() -> int:
    faults = [*Crate(SOURCE).faults(LAYERS), *Crate(SOURCE / "bin/genus2").faults([])]
    print("\n".join(faults) or "no circle of imports")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
