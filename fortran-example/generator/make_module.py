"""Prints the Fortran module: ripe.f90.in, with the parts that follow from ripe.h filled in.

python3 fortran-example/generator/make_module.py > fortran-example/src/ripe.f90
"""

import textwrap
from pathlib import Path
from string import Template

from c_declarations import Function, constants, functions, option_fields
from fortran_wrapper import NATIVE_TYPES, Wrapper, c_name, colons, indent, type_for_c

HERE = Path(__file__).parent
C_TYPES = {
    "int32_t": "integer(c_int32_t)",
    "int64_t": "integer(c_int64_t)",
    "double": "real(c_double)",
}
# These return a value, not a status, and are written out in ripe.f90.in.
QUERIES = {"ripe_version", "ripe_status_message", "ripe_has_vector_path", "ripe_shape_count"}
# So are these, which return integers of the default kind.
WRITTEN_OUT = QUERIES | {"ripe_mesh_free", "ripe_mesh_sizes", "ripe_continuous_map"}


def continued(line: str) -> str:
    if len(line) <= 100:
        return line
    margin = " " * (len(line) - len(line.lstrip()) + 4)
    return " &\n".join(textwrap.wrap(line, 98, subsequent_indent=margin, break_on_hyphens=False))


def block(lines: list[str]) -> str:
    return "\n".join(continued(line) for line in lines).rstrip()


def c_type(name: str, is_pointer: bool) -> str:
    return "type(c_ptr)" if is_pointer else C_TYPES[name]


def c_interface(function: Function) -> list[str]:
    by_type: dict[str, list[str]] = {}
    for item in function.arguments:
        by_type.setdefault(c_type(item.c_type, item.is_pointer), []).append(item.name)
    result = c_type("int32_t", function.name == "ripe_status_message")
    prefix = "pure " if function.name in QUERIES else ""
    names = ", ".join(item.name for item in function.arguments)
    return [
        f"{prefix}function {c_name(function)}({names}) bind(c, name='{function.name}')",
        "  import",
        *(f"  {kind}, value :: {', '.join(names)}" for kind, names in by_type.items()),
        f"  {result} :: {c_name(function)}",
        "end function",
    ]


def array_helpers() -> list[str]:
    views, strides = (Template((HERE / f"{x}.f90.in").read_text()) for x in ("view", "stride"))
    text = []
    for kind, native in NATIVE_TYPES.items():
        for rank in range(1, 3 if kind == "integer" else 5):
            text.append(
                views.substitute(
                    name=f"{kind}_{rank}",
                    native=native,
                    for_c=type_for_c(kind),
                    rank=rank,
                    colons=colons(rank),
                    ones=", ".join("1" * rank),
                    extents=", ".join(f"extents({i + 1})" for i in range(rank)),
                    converted="narrow(from)" if kind == "integer" else "from",
                )
            )
        text += [strides.substitute(name=kind, native=native)] * (kind != "integer")
    return "\n".join(text).splitlines()


def check_options(template: str, header: str) -> None:
    """The Fortran type is written by hand, so make sure that it passes on every option."""
    for _, _, name in option_fields(header):
        if (
            name not in ("struct_size", "skip_outputs", "progress")
            and f"given%{name}" not in template
        ):
            raise ValueError(f"ripe.f90.in lacks the option {name}")


def module(header: str) -> str:
    declared = functions(header)
    generics, wrappers = [], []
    for function in (function for function in declared if function.name not in WRITTEN_OUT):
        if function.arguments[0].name not in ("vertices", "nodes"):
            wrappers += Wrapper(function, function.name).lines()
            continue
        many, one = (f"{function.name.removeprefix('ripe_')}_{end}" for end in ("many", "one"))
        generics += [f"interface {function.name}", f"  module procedure {many}, {one}"]
        generics += ["end interface"]
        wrappers += Wrapper(function, many).lines() + Wrapper(function, one, True).lines()
    # Fortran ignores case, so RIPE_VERSION would clash with ripe_version.
    parameters = [
        f"integer, parameter, public :: {name.replace('RIPE_VERSION', 'RIPE_MODULE_VERSION')} = {n}"
        for name, n in constants(header)
    ]
    fields = [
        f"{c_type(kind, is_pointer)} :: {name} = {'c_null_ptr' if is_pointer else 0}"
        for kind, is_pointer, name in option_fields(header)
    ]
    interfaces = [line for function in declared for line in c_interface(function)]
    template = (HERE / "ripe.f90.in").read_text()
    check_options(template, header)
    return Template(template).substitute(
        public=block(indent([f"public :: {', '.join(function.name for function in declared)}"])),
        constants=block(indent(parameters)),
        option_fields=block(indent(indent(fields))),
        generics=block(indent(generics)),
        c_interfaces=block(indent(indent(interfaces))),
        array_helpers=block(indent(array_helpers())),
        wrappers=block(indent(wrappers)),
    )


if __name__ == "__main__":
    print(module((HERE / "../../include/ripe.h").read_text()), end="")
