"""The one ``bff stream`` process, which starts at the first call and ends with Python."""

from __future__ import annotations

import atexit
import itertools
import json
import os
import shutil
import subprocess
import tempfile
import threading
from contextlib import suppress
from typing import Any

#: The package's two names share one program.
OWN_PROGRAM = os.path.join(os.path.dirname(os.path.dirname(__file__)), "bffkit", "program", "bin", "bff")


class BffError(Exception):
    """What bff refused or could not do, with its stable code, the input at fault, and the faults of a table's rows."""

    def __init__(self, message: str, code: str = "", input: str | None = None, rows: list[Any] | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.input = input
        self.rows = rows or []


class BffWarning(UserWarning):
    """A doubt about how the data were read, or about whether the model fits them."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


def program() -> str:
    """Return the program that BFF names, or else the one that came with the package, or else the one on the PATH."""
    named = os.environ.get("BFF")
    wanted = named or (OWN_PROGRAM if os.path.exists(OWN_PROGRAM) else "bff")
    # On Windows, the script for sh lies beside the one that can be run.
    found = (os.name == "nt" and shutil.which(wanted + ".cmd")) or shutil.which(wanted)
    if not found:
        raise BffError(
            (f"BFF is set to {named}, which is not a program. " if named else "The program bff is not on the PATH. ")
            + "Install the wheel of bffkit, which holds it, or set the environment variable BFF to the path of "
            "bin/bff in an unpacked archive.",
            "not-installed",
        )
    return found


class _Process:
    def __init__(self) -> None:
        command = [program(), "stream"]
        self.log = tempfile.TemporaryFile()
        # In a session of its own, it does not receive the Ctrl-C that is meant for an idle Python.
        self.child = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.log, start_new_session=True
        )

    def ask(self, line: bytes) -> bytes:
        """Return the answer, which is empty if the process has died."""
        assert self.child.stdin and self.child.stdout
        try:
            self.child.stdin.write(line)
            self.child.stdin.flush()
        except OSError:
            return b""
        answer = self.child.stdout.readline()
        return answer if answer.endswith(b"\n") else b""

    def end(self) -> str:
        """End it, and return the last of what it complained of."""
        self.child.kill()
        with suppress(OSError), self.child:
            pass
        with self.log:
            self.log.seek(0)
            return self.log.read()[-2000:].decode(errors="replace").strip()


class Session:
    """Calls from any thread take turns. A forked Python starts a process of its own."""

    def __init__(self) -> None:
        self._numbers = itertools.count(1)
        self._forget()
        atexit.register(self.close)
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._forget)

    def _forget(self) -> None:
        self._lock = threading.Lock()
        self._process: _Process | None = None

    def close(self) -> str:
        process, self._process = self._process, None
        return process.end() if process else ""

    def ask(self, request: dict[str, Any]) -> Any:
        number = next(self._numbers)
        line = json.dumps({"id": number, **request}, allow_nan=False).encode() + b"\n"
        with self._lock:
            answer = self._answer_to(number, self._exchange(line))
        if "error" in answer:
            error = answer["error"]
            raise BffError(error["message"], error["code"], error.get("input"), error.get("rows"))
        return answer["result"]

    def _answer_to(self, number: int, line: bytes) -> Any:
        """Read an answer. Any other line would put every later answer on the wrong call, so it ends the process."""
        with suppress(ValueError):
            answer = json.loads(line)
            # A request that bff could not read at all is refused without its id.
            if isinstance(answer, dict) and answer.get("id") in ((number, None) if "error" in answer else (number,)):
                return answer
        self.close()
        raise BffError(
            f"bff wrote {line[:200].decode(errors='replace').strip()!r} in place of an answer. "
            "Keep plug-ins and Java's options from writing to standard output, and call again.",
            "out-of-step",
        )

    def _exchange(self, line: bytes) -> bytes:
        fresh = self._process is None
        process = self._process = self._process or _Process()
        try:
            answer = process.ask(line)
        except BaseException:
            # After an interrupt its answer would be taken for that of the next call.
            self.close()
            raise
        if answer:
            return answer
        complaint = self.close()
        if fresh:
            raise BffError(f"bff ended without an answer. {complaint}".strip(), "process-died")
        return self._exchange(line)


SESSION = Session()
