"""Writes the Fortran subroutine that stands for one C function."""

from dataclasses import replace

from c_declarations import Argument, Function

NATIVE_TYPES = {"integer": "integer", "real": "real(c_double)", "complex": "complex(c_double)"}
# Extents that no one array decides.
DERIVED_EXTENTS = {"n_shapes", "n_columns", "unknowns", "n_mirrors", "n_down", "n_lines"}
DERIVED_EXTENTS |= {"n_test_shapes", "n_trial_shapes", "n_rows", "test_unknowns"}
# For each handle: the extents of its shape functions and of its unknowns.
HANDLES = {
    "mesh": ("n_shapes", "unknowns"),
    "test_mesh": ("n_test_shapes", "test_unknowns"),
    "trial_mesh": ("n_trial_shapes", "unknowns"),
}
ORDERS = {"order": "n_shapes", "test_order": "n_test_shapes", "trial_order": "n_trial_shapes"}
# These integrate nothing, so never report progress.
WITHOUT_PROGRESS = {"ripe_collocation", "ripe_mesh_collocation", "ripe_mesh_create"}
WITHOUT_PROGRESS |= {"ripe_mesh_create_curved"}


def indent(lines: list[str]) -> list[str]:
    return [f"  {line}" if line else "" for line in lines]


def colons(rank: int) -> str:
    return ", ".join(":" * rank)


def type_for_c(kind: str) -> str:
    return "integer(c_int32_t)" if kind == "integer" else NATIVE_TYPES[kind]


def c_name(function: Function) -> str:
    return function.name.replace("ripe_", "c_")


class Wrapper:
    """The subroutine that checks native arguments and passes them to one C function."""

    def __init__(self, function: Function, name: str, one_point: bool = False) -> None:
        self.function, self.name, self.one_point = function, name, one_point
        self.names = [item.name for item in function.arguments]
        self.has_layout = "layout" in self.names
        self.handles = [
            x.name for x in function.arguments if x.name in HANDLES and not x.is_pointer
        ]
        self.n_rows = "n_rows" if "rows" in self.names else "n_points"
        # The length of a matrix's contiguous lines.
        self.n_down = "n_down" if self.has_layout else "n_points"
        self.arrays, self.matrices = [], []
        for item in function.arguments:
            if item.shape[:1] == ("leading_dimension",):
                self.matrices.append(replace(item, shape=(self.n_down, *item.shape[1:])))
                self.arrays.append(self.matrices[-1])
            elif item.shape and item.name != "culprit":
                shape = tuple(n for n in item.shape if not one_point or n != "n_points")
                self.arrays.append(replace(item, shape=shape))
        stated = (extent for item in self.arrays for extent in item.shape)
        self.extents = [extent for extent in dict.fromkeys(stated) if not extent.isdigit()]
        needed = ["unknowns"] * ("map" in self.names)
        needed += [extent for handle in self.handles for extent in HANDLES[handle]]
        self.extents += [extent for extent in needed if extent not in self.extents]
        # The three matrices of a gradient are a whole matrix apart, which a section's are not.
        if any(len(item.shape) == 3 for item in self.matrices):
            self.matrices = []
        self.is_mesh_call = "culprit" in self.names

    def kind(self, item: Argument) -> str:
        if item.name in self.function.complex_arguments:
            return "complex"
        return "integer" if item.c_type == "int32_t" else "real"

    def helper(self, item: Argument) -> str:
        return f"{self.kind(item)}_{len(item.shape)}"

    def array_declaration(self, item: Argument) -> str:
        # Not intent(out): a refused call leaves its outputs as they were.
        intent = "intent(inout)" if item.is_output else "intent(in)"
        attributes = [NATIVE_TYPES[self.kind(item)], intent, "target"]
        attributes += ["optional"] * item.is_optional
        dimensions = f"({colons(len(item.shape))})" if item.shape else ""
        return f"{', '.join(attributes)} :: {item.name}{dimensions}"

    def dummies(self) -> dict[str, str]:
        """Declarations by name: the required arguments, the status, the optional arguments."""
        found = {}
        arrays = {item.name: item for item in self.arrays}
        for name in self.names:
            if name in arrays:
                found[name] = self.array_declaration(arrays[name])
            elif name == "k_re":
                found["k"] = "complex(c_double), intent(in) :: k"
            elif name in HANDLES:
                intent = "intent(in)" if self.handles else "intent(inout), target"
                found[name] = f"type(ripe_mesh), {intent} :: {name}"
            elif name == "n_shapes":
                found["shapes"] = "integer, intent(in) :: shapes"
            elif name in ("n_unknowns", "layout"):
                found[name] = f"integer, intent(in), optional :: {name}"
            elif name == "options":
                found[name] = "type(ripe_options), intent(in), optional :: options"
            elif name == "culprit":
                found[name] = "integer, intent(out), optional :: culprit(:)"
                found["progress"] = "procedure(ripe_progress), optional :: progress"
            elif name not in ("k_im", "n_points", "leading_dimension", *self.extents):
                found[name] = f"integer, intent(in) :: {name}"
        found["status"] = "integer, intent(out) :: status"
        if self.function.name in WITHOUT_PROGRESS:
            del found["progress"]
        return dict(sorted(found.items(), key=lambda entry: ", optional ::" in entry[1]))

    def variables(self) -> list[str]:
        copies: dict[str, list[str]] = {}
        for item in (item for item in self.arrays if item.shape):
            copy = f"{item.name}_copy({colons(len(item.shape))})"
            copies.setdefault(type_for_c(self.kind(item)), []).append(copy)
        lines = [f"{kind}, allocatable, target :: {', '.join(of)}" for kind, of in copies.items()]
        lines += [f"type(c_ptr) :: {', '.join(f'{item.name}_at' for item in self.arrays)}"]
        lines += [f"integer(wide) :: {', '.join(self.extents)}"] * bool(self.extents)
        lines += ["integer(wide) :: stride"] * bool(self.matrices)
        lines += ["type(c_settings), target :: settings"] * ("options" in self.names)
        return lines + ["integer(c_int32_t), target :: c_culprit(2)"] * self.is_mesh_call

    def measure(self) -> list[str]:
        """Sets the extents."""
        lines = []
        for handle in self.handles:
            extents = ", ".join(HANDLES[handle])
            lines += [f"call start_on_handle({handle}, settings, {extents}, status)"]
            lines += ["if (status /= RIPE_OK) return"]
        for order, shapes in ORDERS.items():
            if order in self.names and shapes in self.extents:
                lines += ["status = RIPE_ERROR_BAD_ORDER", f"{shapes} = ripe_shape_count({order})"]
                lines += [f"if ({shapes} == 0) return"]
        if "n_shapes" in self.names:
            lines += ["status = RIPE_ERROR_BAD_NODE_COUNT", "n_shapes = shapes"]
            lines += ["if (n_shapes < 1 .or. n_shapes > 10) return"]
        for extent in (extent for extent in self.extents if extent not in DERIVED_EXTENTS):
            item = next(x for x in self.arrays if extent in x.shape and not x.is_optional)
            lines.append(f"{extent} = size({item.name}, {item.shape.index(extent) + 1}, wide)")
        counts = [extent for extent in self.extents if extent not in ORDERS.values()]
        lines += ["status = RIPE_ERROR_BAD_SIZE"] * bool(counts)
        if "n_mirrors" in self.extents:
            lines += ["n_mirrors = 0", "if (present(mirrors)) n_mirrors = size(mirrors, 2, wide)"]
        if "map" in self.names:
            count = "unknown_count(n_shapes * n_elements, settings, n_unknowns, map)"
            lines += [f"unknowns = {count}", "if (unknowns < 0) return"]
        for listed, unknowns in (("rows", "test_unknowns"), ("columns", "unknowns")):
            if f"n_{listed}" in self.extents:
                lines += [f"n_{listed} = {unknowns}"]
                lines += [f"if (present({listed})) n_{listed} = size({listed}, 1, wide)"]
        if self.has_layout:
            is_row_major = "layout_of(layout) == RIPE_ROW_MAJOR"
            lines += [f"n_down = merge(n_columns, {self.n_rows}, {is_row_major})"]
            lines += [f"n_lines = merge({self.n_rows}, n_columns, {is_row_major})"]
        if counts:
            largest = f"max({', '.join(counts)})" if counts[1:] else counts[0]
            lines.append(f"if ({largest} > huge(0_c_int32_t)) return")
        lines += ["stride = 0"] * bool(self.matrices)
        lines += [
            f"call stride_of_{self.kind(item)}({item.name}, stride)" for item in self.matrices
        ]
        return [*lines, "status = RIPE_OK"]

    def view(self, item: Argument) -> list[str]:
        """Checks an array's shape and takes its address."""
        name = item.name
        if not item.shape:
            return [f"{name}_at = c_null_ptr", f"if (present({name})) {name}_at = c_loc({name})"]
        extents = ", ".join(f"{n}_wide" if n.isdigit() else n for n in item.shape)
        rest = f"{name}_copy, {name}_at, status{', stride' * (item in self.matrices)}"
        return [f"call view_{self.helper(item)}({name}, [{extents}], {rest})"]

    def actual(self, item: Argument) -> str:
        stride = f"max(stride, {self.n_down})" if self.matrices else self.n_down
        special = {
            "k_re": "real(k)",
            "k_im": "aimag(k)",
            "options": "c_loc(settings%options)",
            "culprit": "c_loc(c_culprit)",
            "mesh": "c_loc(mesh%handle)",
            "layout": "layout_of(layout)",
            "leading_dimension": f"int({stride}, c_int32_t)",
            "n_unknowns": "int(merge(unknowns, 0_wide, present(map)), c_int32_t)",
        } | ({"n_points": "1_c_int32_t"} if self.one_point else {})
        if item.name in self.handles:
            return f"{item.name}%handle"
        if item.name in special:
            return special[item.name]
        if item.name in self.extents:
            return f"int({item.name}, c_int32_t)"
        return f"{item.name}_at" if item.is_pointer else f"narrow({item.name})"

    def lines(self) -> list[str]:
        dummies = self.dummies()
        body = [*dummies.values(), *self.variables(), ""]
        if self.is_mesh_call:
            body += ["call clear_culprit(culprit, status)", "if (status /= RIPE_OK) return"]
        if "options" in dummies:
            body.append(
                f"call translate(settings, options{', progress' * ('progress' in dummies)})"
            )
        body += self.measure() + [line for item in self.arrays for line in self.view(item)]
        body.append("if (status /= RIPE_OK) return")
        actuals = ", ".join(self.actual(item) for item in self.function.arguments)
        body.append(f"status = {c_name(self.function)}({actuals})")
        body += [
            f"if (allocated({x.name}_copy)) call copy_{self.helper(x)}({x.name}_copy, {x.name})"
            for x in self.arrays
            if x.is_output and x.shape
        ]
        body += ["if (present(culprit)) culprit = c_culprit"] * self.is_mesh_call
        opening = f"recursive subroutine {self.name}({', '.join(dummies)})"
        return [opening, *indent(body), "end subroutine", ""]
