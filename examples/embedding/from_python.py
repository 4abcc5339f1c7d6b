"""Calls bff, which must be on the PATH, and reads its JSON."""

import json
import subprocess

command = ["bff", "curve", "--test", "t-two-sample", "--result", "t(28) = 3.05", "--format", "json"]
result = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
print(result["curves"][0]["maximum"])
