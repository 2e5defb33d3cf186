"""The command `jointnet` of a wheel that carries the jars.

It stands beside the package, so that it starts without loading pandas.
"""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

BUNDLED = Path(__file__).parent / "jointnet" / "home"


def script(folder: Path) -> list[str]:
    """Returns the words that run the launcher in a folder, if it has one."""
    file = folder / ("jointnet.cmd" if os.name == "nt" else "jointnet")
    if not file.is_file():
        return []
    # A wheel need not keep the permission to execute.
    return [str(file)] if os.name == "nt" else ["bash", str(file)]


def environment() -> dict[str, str]:
    """Returns the environment, with a cache that the user may write."""
    caches = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return {"JOINTNET_CACHE": str(Path(caches, "jointnet")), **os.environ}


def main() -> int:
    """Runs the bundled launcher with this process's arguments."""
    command = script(BUNDLED / "bin") + sys.argv[1:]
    if os.name != "nt":
        os.execvpe(command[0], command, environment())
    return subprocess.call(command, env=environment())
