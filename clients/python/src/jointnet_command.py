"""Starts jointnet: for the package, and as the command of a wheel with jars.

It stands beside the package, so that the command does not load pandas. On
Windows it starts Java itself, since cmd.exe would read the arguments too.
"""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

BUNDLED = Path(__file__).parent / "jointnet" / "home"
MAIN = ["--module", "org.jointnet.launcher/org.jointnet.launcher.Main"]


class CannotStart(Exception):
    """Java is missing or too old, or cannot read its own folder's name."""


def script(folder: Path) -> Path | None:
    """Returns the start script in a folder, if it has one."""
    file = folder / ("jointnet.cmd" if os.name == "nt" else "jointnet")
    return file if file.is_file() else None


def environment() -> dict[str, str]:
    """Returns the environment, with a cache that the user may write."""
    caches = os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
    return {"JOINTNET_CACHE": str(Path(caches, "jointnet")), **os.environ}


def _fits_code_page(path: Path) -> bool:
    return str(path).encode("mbcs", "replace").decode("mbcs") == str(path)


def _readable(path: Path, home: Path) -> Path:
    """Returns a path by its short name, if Java would lose some letters.

    An installation's own Java reads them all.
    """
    if sys.platform == "win32" and not (
        (home / "runtime").is_dir() or _fits_code_page(path)
    ):
        import ctypes

        short = ctypes.create_unicode_buffer(32768)
        ctypes.windll.kernel32.GetShortPathNameW(str(path), short, len(short))
        path = Path(short.value or path)
        if not _fits_code_page(path):
            raise CannotStart(
                f"Java cannot read the name of {path}, and this disk has no "
                "short names. Install the wheel that has its own Java."
            )
    return path


def _java(home: Path) -> tuple[str, str]:
    """Returns the Java to start, and its version."""
    places = [str(home / "runtime"), os.environ.get("JAVA_HOME", "")]
    found = (shutil.which("java", path=Path(at, "bin")) for at in places if at)
    java = next(filter(None, found), None) or shutil.which("java")
    remedy = "Install it, or set JAVA_HOME."
    if java is None:
        raise CannotStart(f"jointnet needs Java 17 or later. {remedy}")
    java = str(_readable(Path(java), home))
    said = subprocess.run(
        [java, "-version"], stdin=subprocess.DEVNULL, capture_output=True
    ).stderr.decode(errors="replace")
    version = re.search(r'version "((?:1\.)?(\d+)[^"]*)"', said)
    if version and int(version[2]) < 17:
        raise CannotStart(
            f"jointnet needs Java 17 or later, and {java} is Java "
            f"{version[1]}. {remedy}"
        )
    return java, said


def java_command(home: Path, worker: bool) -> list[str]:
    """Returns the words that start an installation's Java, with no script."""
    home = _readable(home.resolve(), home)
    java, version = _java(home)
    api = next((home / "lib").glob("jointnet-api-*.jar"))
    own = api.name.replace("api", "*", 1)
    # Other people's jars are loaded later, so that none can break the start.
    jars = [home / "lib", *sorted((home / "plugins").glob(own))]
    modules = ["--module-path", os.pathsep.join(map(str, jars)), *MAIN]
    chosen = " ".join(
        os.environ.get(name, "")
        for name in ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")
    )
    files = ["java"] + ["worker"] * worker
    files += [] if re.search(r"\+Use\w+GC\b", chosen) else ["collector"]
    words = [java, *(f"@{home / 'bin' / name}.options" for name in files)]

    key = f"{modules} {version} {api.stat().st_mtime}".encode()
    cache = Path(environment()["JOINTNET_CACHE"])
    try:
        cache.mkdir(parents=True, exist_ok=True)
        archive = _readable(cache, home) / hashlib.sha256(key).hexdigest()[:16]
        if not Path(f"{archive}.home").exists():
            make = [*words, *modules, "archive", str(home), str(archive)]
            subprocess.run(make, stdin=subprocess.DEVNULL, capture_output=True)
        # Java fails on an archive of jars that go by their short names.
        if home == home.resolve():
            words.append(f"-XX:SharedArchiveFile={archive}")
    except (OSError, CannotStart):
        pass  # Java then only starts more slowly.
    words.append(f"-Djointnet.plugins={home / 'plugins'}")
    if not worker and sys.stderr and sys.stderr.isatty():
        words.append("-Djointnet.terminal=true")
    return [*words, *os.environ.get("JAVA_OPTS", "").split(), *modules]


def command(file: Path, arguments: list[str]) -> list[str]:
    """Returns the words that do what a start script does with arguments."""
    if os.name == "nt":
        worker = arguments[:1] == ["worker"]
        return java_command(file.parent.parent, worker) + arguments
    # A wheel need not keep the permission to execute.
    runner = [] if os.access(file, os.X_OK) else ["bash"]
    return [*runner, str(file), *arguments]


def main() -> int:
    """Runs the bundled launcher with this process's arguments."""
    try:
        words = command(BUNDLED / "bin" / "jointnet", sys.argv[1:])
    except CannotStart as error:
        print(error, file=sys.stderr)
        return 2
    if os.name != "nt":
        os.execvpe(words[0], words, environment())
    # Java loses letters from its arguments, and finds them again here.
    line = subprocess.list2cmdline(sys.argv[1:])
    return subprocess.call(
        words, env={**environment(), "JOINTNET_ARGUMENTS": line}
    )
