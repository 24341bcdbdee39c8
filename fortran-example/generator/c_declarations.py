"""Reads the constants, the options and the functions of ripe.h, with each array's stated shape."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Argument:
    name: str
    c_type: str
    is_pointer: bool
    is_output: bool
    is_optional: bool
    shape: tuple[str, ...]


@dataclass(frozen=True)
class Function:
    name: str
    arguments: list[Argument]
    complex_arguments: set[str]


def constants(header: str) -> list[tuple[str, str]]:
    return re.findall(r"^#define (RIPE_\w+) (-?\d+)$", header, re.MULTILINE)


def declaration(text: str) -> tuple[str, bool, str]:
    """The type, whether it is a pointer, and the name."""
    match = re.fullmatch(r"(?:const )?(?:struct )?(\w+) (\*?)(\w+)", text.strip())
    if not match:
        raise ValueError(f"cannot read the declaration {text!r}")
    return match[1], bool(match[2]), match[3]


def option_fields(header: str) -> list[tuple[str, bool, str]]:
    code = re.sub(r"/\*.*?\*/", "", header, flags=re.DOTALL)
    body = code.split("typedef struct ripe_options {")[1].split("}")[0]
    return [declaration(field) for field in body.split(";")[:-1]]


def argument(text: str, comment: str) -> Argument:
    c_type, is_pointer, name = declaration(text)
    if not is_pointer or name == "mesh":
        return Argument(name, c_type, is_pointer, is_pointer, False, ())
    line = re.search(rf"^ +{name} +\[(in|out)\] +(.*)$", comment, re.MULTILINE)
    if not line:
        raise ValueError(f"{name} is not described")
    stated = re.match(r"\((.*?)\)", line[2].replace("one value per unknown", "(unknowns)"))
    if not stated and name != "options":
        raise ValueError(f"{name} has no stated shape")
    shape = tuple(stated[1].split(", ")) if stated else ()
    is_optional = "NULL" in line[2] or name == "map"
    return Argument(name, c_type, True, line[1] == "out", is_optional, shape)


def functions(header: str) -> list[Function]:
    """Every function. A Helmholtz one has the shapes of its Laplace twin."""
    pattern = r"/\*((?:(?!\*/).)*)\*/\n[\w ]+[ *](ripe_\w+)\((.*?)\);"
    found = re.findall(pattern, header, re.DOTALL)
    comments = {name: comment for comment, name, _ in found}
    result = []
    for _, name, parameters in found:
        comment = comments[name.replace("helmholtz", "laplace")]
        arguments = [argument(text, comment) for text in parameters.split(",") if text != "void"]
        complex_arguments = {
            item.name
            for item in arguments
            if "helmholtz" in name
            and item.c_type == "double"
            and (item.is_output or item.name in ("weights", "slp_density", "dlp_density"))
        }
        result.append(Function(name, arguments, complex_arguments))
    return result
