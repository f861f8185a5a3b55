import tomllib

import pytest

from tests.services import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


@pytest.mark.parametrize("package", PROJECT["tool"]["importlinter"]["root_packages"])
def test_every_folder_of_source_is_a_package(package):
    """Python imports from a folder with no __init__.py, but import-linter never looks in it."""
    modules = [file.relative_to(ROOT) for file in (ROOT / package).rglob("*.py")]
    folders = {folder for module in modules for folder in module.parents[:-1]}
    assert folders
    assert {folder for folder in folders if not (ROOT / folder / "__init__.py").exists()} == set()
