"""Builds the browser app whenever the Python package is built, so that a user needs no Node."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BuildThePage(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        # By its path: importing the package would need what is not installed yet.
        build = runpy.run_path(str(root / "batch" / "build.py"))["Build"](root)
        with build.up_to_date() as folder:
            build_data["artifacts"].append(f"/{folder.relative_to(root).as_posix()}")
