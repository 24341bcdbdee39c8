"""Fails if the crate's files or folders import each other in a circle: check_imports.py src"""

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Imports = dict[Path, set[Path]]


def names_after(prefix: str, code: str) -> set[str]:
    """The first name of each path that starts with `prefix::`."""
    single = re.findall(rf"\b{prefix}::(\w+)", code)
    groups = re.findall(rf"\b{prefix}::\{{(.*?)\}}", code, re.DOTALL)
    return {*single, *(name for group in groups for name in re.findall(r"\w+", group))}


def module(folder: Path, name: str) -> Path:
    """A name that is no file or folder comes from the folder's own mod.rs."""
    places = (folder / name, folder / f"{name}.rs")
    return next((place for place in places if place.exists()), folder / "mod.rs")


def imports(source: Path) -> Imports:
    """Between the entries of each folder. A subfolder counts as one entry."""
    found: Imports = {}
    for file in source.rglob("*.rs"):
        code = re.sub(r"//.*", "", file.read_text()).split("#[cfg(test)]\nmod tests")[0]
        own = file.parent if file.name == "mod.rs" else file
        top = source / file.relative_to(source).parts[0]
        found.setdefault(own, set()).update(
            module(own.parent, name) for name in names_after("super", code)
        )
        found.setdefault(top, set()).update(
            {module(source, name) for name in names_after("crate", code)} - {top}
        )
        if file.name == "mod.rs" and re.search(r"\b(fn|struct|trait|enum)\b", code):
            children = re.findall(r"\bmod (\w+);", code)
            found[file] = {module(file.parent, name) for name in children}
    return found


def main(source: str) -> None:
    try:
        TopologicalSorter(imports(Path(source))).prepare()
    except CycleError as error:
        sys.exit(f"These import each other: {', '.join(map(str, error.args[1][1:]))}")


if __name__ == "__main__":
    main(*sys.argv[1:])
