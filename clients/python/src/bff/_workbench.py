"""The server of the workbench, which ends with Python."""

from __future__ import annotations

import atexit
import os
import subprocess
import tempfile
import webbrowser

from ._process import BffError, program

_servers: dict[str, subprocess.Popen[str]] = {}


def _start() -> str:
    with tempfile.TemporaryFile() as log:
        server = subprocess.Popen(
            [program(), "serve", "--port", "0"], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=log,
            text=True, start_new_session=True,
        )
        assert server.stdout
        address = server.stdout.readline().strip()
        _servers[address] = server
        if not address.startswith("http://"):
            stop_workbench()
            log.seek(0)
            raise BffError(f"The workbench did not start. {log.read().decode(errors='replace')}", "process-died")
    return address


def workbench(browse: bool = True) -> str:
    """Start the workbench, open it in the browser, and return its address. It runs until ``close`` or Python's end."""
    address = next((address for address, server in _servers.items() if server.poll() is None), None) or _start()
    if browse:
        webbrowser.open(address)
    return address


@atexit.register
def stop_workbench() -> None:
    while _servers:
        with _servers.popitem()[1] as server:
            if os.name == "nt":
                # Java is there the child of the script.
                subprocess.run(["taskkill", "/f", "/t", "/pid", str(server.pid)], capture_output=True)
            server.kill()
