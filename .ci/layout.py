"""Checks the layout of the C++ sources below a folder: layout.py ROOT.

Folders must not depend on each other in a cycle, and each internal type must
be defined once, in a namespace that is named after one of its folders. The
Python binding may use only the installed headers.
"""

import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

# From the lowest up.
LAYERS = ["lib", "generators", "harness", "python", "bench"]
# An installed header declares it, so that solvers can pass it on unopened.
OPAQUE_TYPES = {"Trace"}

INCLUDE = re.compile(r'^#include "(.*)"', re.MULTILINE)
OPENING = re.compile(r"namespace ?([\w:]*) \{")
TYPE = re.compile(r"(?:struct|class|union|enum(?: class)?) (\w+)(?: .*)?\{")

# The text of each file, by its path below the root.
Sources = dict[Path, str]


def read_sources(root: Path) -> Sources:
    return {
        path.relative_to(root): path.read_text(encoding="utf-8")
        for layer in LAYERS
        for path in sorted((root / layer).rglob("*.[ch]pp"))
    }


def includes(sources: Sources) -> Iterator[tuple[Path, Path]]:
    """Each file, with each header of the project that it includes."""
    installed = {
        f"katspp/{path.name}": path
        for path in sources
        if "include" in path.parts
    }
    for path, text in sources.items():
        for name in INCLUDE.findall(text):
            header = installed.get(name, Path(name))
            if header in sources:
                yield path, header


def layer_faults(sources: Sources) -> Iterator[str]:
    for path, header in includes(sources):
        if LAYERS.index(header.parts[0]) > LAYERS.index(path.parts[0]):
            yield f"{path} includes {header}, from a higher layer"
        is_public = header.parts[0] == "python" or "include" in header.parts
        if path.parts[0] == "python" and not is_public:
            yield f"{path} includes {header}, which is not installed"


def cycle_faults(
    sources: Sources, folder_of: Callable[[Path], Path]
) -> Iterator[str]:
    """Tests may use any folder of their layer, so they do not count."""
    needs: dict[Path, set[Path]] = defaultdict(set)
    for path, header in includes(sources):
        user, used = folder_of(path), folder_of(header)
        if user != used and not path.name.endswith("_test.cpp"):
            needs[user].add(used)
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        cycle = " -> ".join(str(folder) for folder in reversed(error.args[1]))
        yield f"these folders include each other: {cycle}"


def linked_types(text: str) -> Iterator[tuple[str, str]]:
    """The namespace and name of each type that other files could see."""
    namespaces: list[str] = []
    for line in text.splitlines():
        if opening := OPENING.match(line):
            namespaces.append(opening[1])
        elif line.startswith("}  // namespace") and namespaces:
            namespaces.pop()
        elif (definition := TYPE.match(line)) and all(namespaces):
            yield "::".join(namespaces), definition[1]


def type_faults(sources: Sources) -> Iterator[str]:
    homes: dict[tuple[str, str], Path] = {}
    for path, text in sources.items():
        allowed = {f"katspp::{folder}" for folder in path.parent.parts}
        if "include" in path.parts:
            allowed = {"katspp"}
        for namespace, name in linked_types(text):
            if namespace not in allowed and name not in OPAQUE_TYPES:
                yield (
                    f"{path}: {name} is in '{namespace}', "
                    "which is named after none of its folders"
                )
            home = homes.setdefault((namespace, name), path)
            if home != path:
                yield f"{namespace}::{name} is defined in {home} and in {path}"


def layout_faults(sources: Sources) -> list[str]:
    deepest = max(len(path.parent.parts) for path in sources)
    faults = [*layer_faults(sources), *type_faults(sources)]
    # At each depth, a folder stands for all that lies below it.
    for depth in range(2, deepest + 1):
        faults += cycle_faults(
            sources, lambda path: Path(*path.parent.parts[:depth])
        )
    return list(dict.fromkeys(faults))


def main() -> int:
    sources = read_sources(Path(sys.argv[1]))
    faults = layout_faults(sources)
    for fault in faults:
        print(f"layout: {fault}", file=sys.stderr)
    print(f"layout: {len(faults)} faults in {len(sources)} files")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
