"""In a checkout with Maven, this builds the program into the package. Where BFF names one, it is not needed."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent.parent
CAN_BUILD = (ROOT / "bff-cli/pom.xml").exists() and all(map(shutil.which, ("sh", "mvn")))
HAS_PROGRAM = CAN_BUILD and not os.environ.get("BFF")


class BuildWithProgram(build_py):
    def run(self) -> None:
        super().run()
        program = Path(self.build_lib, "bffkit", "program")
        shutil.rmtree(program, ignore_errors=True)
        if HAS_PROGRAM:
            subprocess.run(["sh", str(ROOT / "bff"), "--version"], check=True)
            shutil.copytree(ROOT / ".bff/dist", program, ignore=shutil.ignore_patterns("clients", "*.jsa"))


# Without a program of its own, the command would hide the one on the PATH.
setup(cmdclass={"build_py": BuildWithProgram},
      entry_points={"console_scripts": ["bff = bffkit._command:main"] if HAS_PROGRAM else []})
