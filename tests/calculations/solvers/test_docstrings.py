"""Every public solver is documented.

The source is read, not imported: dataclasses and named tuples make up a `__doc__` of their own,
and importing the kernels would load Numba.
"""

import ast
from pathlib import Path

from calculations import solvers

DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


def undocumented(parent, prefix):
    """The dotted names of the public definitions under `parent` that have no docstring."""
    for node in parent.body:
        if not isinstance(node, DEFINITIONS):
            continue
        name = f"{prefix}.{node.name}"
        if not node.name.startswith("_") and not ast.get_docstring(node):
            yield name
        if isinstance(node, ast.ClassDef):  # a private class may hand its methods to a public one
            yield from undocumented(node, name)


def test_every_public_function_class_and_method_has_a_docstring():
    package = Path(solvers.__file__).parent
    missing = []
    for path in sorted(package.rglob("*.py")):
        module = ".".join(path.relative_to(package).with_suffix("").parts)
        missing += undocumented(ast.parse(path.read_text(encoding="utf-8")), module)
    assert not missing, "These have no docstring:\n" + "\n".join(missing)


def test_a_missing_docstring_is_found_and_named():
    source = (
        "def bare(): ...\n"
        "def _private(): ...\n"
        "class Part:\n"
        "    'A part.'\n"
        "    @property\n"
        "    def area(self): ...\n"
    )
    assert list(undocumented(ast.parse(source), "sample")) == ["sample.bare", "sample.Part.area"]
