#!/usr/bin/env python3
"""Checks the imports inside each crate.

A file imports an item from the module that defines it, not from the crate root. No two files import
each other. In qr-core, a layer imports only from itself and the layers below it.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CRATES = ("qr-core", "qr-macros", "qr-image", "qr-cli")

# The layers of qr-core, lowest first. All other modules are public API, and sit above them.
LAYERS = ("types", "standard", "input", "segments", "codewords", "symbol", "pipeline")

Module = tuple[str, ...]


def expand(tree: str) -> Iterator[Module]:
    """Expands a `use` tree, such as `a::{b, c}`, into its paths."""
    if group := re.search(r"((?:\w+::)+)\{([^{}]*)\}", tree):
        flat = ",".join(group[1] + item for item in group[2].split(",") if item)
        yield from expand(tree[: group.start()] + flat + tree[group.end() :])
    else:
        yield from (tuple(path.split("::")) for path in tree.split(",") if path)


def imports(module: Module, file: Path, modules: set[Module]) -> Iterator[Module]:
    """Yields the module of each item that `file` imports from its own crate. Its tests are skipped."""
    source = file.read_text().split("#[cfg(test)]\nmod tests")[0]
    for tree in re.findall(r"^(?:pub(?:\([^)]*\))? )?use ([^;]*);", source, re.MULTILINE):
        for path in expand(re.sub(r" as \w+|\s", "", tree)):
            if path[0] not in ("crate", "super") and (*module, path[0]) not in modules:
                continue
            found = () if path[0] == "crate" else module
            for name in path:
                if name == "super":
                    found = found[:-1]
                elif (*found, name) in modules:
                    found = (*found, name)
            yield found


def layer(module: Module) -> int:
    return LAYERS.index(module[0]) if module and module[0] in LAYERS else len(LAYERS)


def violations(crate: str) -> Iterator[str]:
    source = ROOT / crate / "src"
    names = {file: file.relative_to(source).with_suffix("").parts for file in source.rglob("*.rs")}
    files = {parts[:-1] if parts[-1] in ("mod", "lib", "main") else parts: file for file, parts in names.items()}
    graph = {module: set(imports(module, file, set(files))) - {module} for module, file in files.items()}
    for module, imported in sorted(graph.items()):
        for other in sorted(imported):
            pair = f"{files[module].relative_to(ROOT)} imports {files[other].relative_to(ROOT)}"
            if not other:
                yield f"{pair}: import the item from the module that defines it"
            elif module < other and module in graph[other]:
                yield f"{pair}, which imports it"
            elif crate == "qr-core" and layer(other) > layer(module):
                yield f"{pair}, which is in a higher layer"


if __name__ == "__main__":
    if found := [violation for crate in CRATES for violation in violations(crate)]:
        sys.exit("\n".join(found))
    print("All imports follow the layers")
