#!/usr/bin/env python3
"""Checks that the imports inside each crate run one way.

- A file imports an item from the module that defines it, not from the crate root.
- The modules of a folder do not import each other in a circle. What a submodule imports counts for its parent too.
- Where a comment about layers stands directly above the `mod` lines, each group of them is a layer, the lowest first.
  No module imports from a later group. The root of every crate must declare its layers in this way.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CRATES = ("qr-core", "qr-macros", "qr-image", "qr-cli")

Module = tuple[str, ...]


def code(file: Path) -> str:
    """The source without its tests and comments."""
    source = re.split(r"#\[cfg\(test\)\]\nmod tests \{", file.read_text())[0]
    return re.sub(r"^ *//.*\n", "", source, flags=re.MULTILINE)


def expand(tree: str) -> Iterator[Module]:
    """Expands a `use` tree, such as `a::{b, c}`, into its paths."""
    if group := re.search(r"((?:\w+::)+)\{([^{}]*)\}", tree):
        flat = ",".join(group[1] + item for item in group[2].split(",") if item)
        yield from expand(tree[: group.start()] + flat + tree[group.end() :])
    else:
        yield from (tuple(path.split("::")) for path in tree.split(",") if path)


def imports(module: Module, file: Path, modules: set[Module]) -> Iterator[Module]:
    """Yields the module of each item of its own crate that `file` names, with `use` or by its path."""
    source, use = code(file), re.compile(r"^ *(?:pub(?:\([^)]*\))? )?use ([^;]*);", re.MULTILINE)
    inline = re.findall(r"(?<![$\w:])(?<!\(in )(?:crate|super)(?:::\w+)+", use.sub("", source))
    for tree in use.findall(source) + inline:
        for path in expand(re.sub(r" as \w+|\s", "", tree)):
            if path[0] not in ("crate", "super", "self") and (*module, path[0]) not in modules:
                continue
            found = () if path[0] == "crate" else module
            for name in path:
                if name == "super":
                    found = found[:-1]
                elif (*found, name) in modules:
                    found = (*found, name)
            yield found


def layers(file: Path) -> dict[str, int]:
    """The layer of each module that `file` declares. It is empty if the file has no layers."""
    if not re.search(r"^//.*\blayer.*\n(?:pub\S* )?mod ", file.read_text(), re.MULTILINE):
        return {}
    groups = (re.findall(r"^(?:pub\S* )?mod (\w+);", group, re.MULTILINE) for group in code(file).split("\n\n"))
    # `__private` is in private.rs.
    return {name.lstrip("_"): layer for layer, names in enumerate(groups) for name in names}


def violations(crate: str) -> Iterator[str]:
    source = ROOT / crate / "src"
    names = {file: file.relative_to(source).with_suffix("").parts for file in source.rglob("*.rs")}
    files = {parts[:-1] if parts[-1] in ("mod", "lib", "main") else parts: file for file, parts in names.items()}
    graph = {module: set(imports(module, file, set(files))) - {module} for module, file in files.items()}
    if not layers(files[()]):
        yield f"{files[()].relative_to(ROOT)} does not declare its modules in layers"

    # For each folder, the modules in it that each of its modules imports.
    folders: dict[Module, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for module, imported in sorted(graph.items()):
        for other in sorted(imported) if "tests" not in module else ():
            pair = f"{files[module].relative_to(ROOT)} imports {files[other].relative_to(ROOT)}"
            depth = next((depth for depth, (a, b) in enumerate(zip(module, other, strict=False)) if a != b), None)
            if not other:
                yield f"{pair}: import the item from the module that defines it"
            elif depth is None:
                if module < other and module in graph[other]:
                    yield f"{pair}, which imports it"
            else:
                folders[module[:depth]][module[depth]].add(other[depth])
                layer = layers(files[module[:depth]])
                if layer and layer[other[depth]] > layer[module[depth]]:
                    yield f"{pair}, which is in a higher layer"

    for folder, members in folders.items():
        try:
            TopologicalSorter(members).prepare()
        except CycleError as error:
            circle = " imports ".join(reversed(error.args[1]))
            yield f"in {files[folder].parent.relative_to(ROOT)}, {circle}"


if __name__ == "__main__":
    if found := [violation for crate in CRATES for violation in violations(crate)]:
        sys.exit("\n".join(found))
    print("All imports follow the layers")
