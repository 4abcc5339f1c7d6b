"""The command ``bff``, which runs the program that came with the package."""

import os
import subprocess
import sys

from ._process import OWN_PROGRAM


def main() -> int:
    if os.name == "nt":
        return subprocess.call([OWN_PROGRAM + ".cmd", *sys.argv[1:]])
    os.execv(OWN_PROGRAM, [OWN_PROGRAM, *sys.argv[1:]])
