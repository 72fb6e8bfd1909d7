"""Installs what pip cannot, or prints the line that does. Run with any of: python, libraries, browser, calculix."""

import ctypes
import importlib.util
import os
import shutil
import subprocess
import sys

INSTALLERS = {
    "apt-get": "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq",
    "dnf": "dnf install -y",
    "pacman": "pacman -S --noconfirm --needed",
}
# The CAD kernel links these even where there is no screen. The packages are in the order of INSTALLERS.
LIBRARIES = {
    "libGL.so.1": ("libgl1", "mesa-libGL", "libglvnd"),
    "libX11.so.6": ("libx11-6", "libX11", "libx11"),
    "libXrender.so.1": ("libxrender1", "libXrender", "libxrender"),
    "libexpat.so.1": ("libexpat1", "expat", "expat"),
}
BROWSERS = ("chromium", "chromium-browser", "google-chrome")


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing(need: str) -> "list[tuple[str, str, str]]":
    if need == "python":
        venv = "python{}.{}-venv".format(*sys.version_info)
        return [] if importlib.util.find_spec("ensurepip") else [(venv, "python3-pip", "python-pip")]
    if sys.platform != "linux":
        return []
    if need == "browser":
        return [] if any(map(shutil.which, BROWSERS)) else [("chromium", "chromium", "chromium")]
    if need == "calculix":
        return (
            []
            if shutil.which("ccx") and shutil.which("gmsh")
            else [("calculix-ccx gmsh", "calculix-ccx gmsh", "calculix gmsh")]
        )
    return [packages for library, packages in LIBRARIES.items() if not loads(library)]


def main(*needs: str) -> None:
    if sys.version_info[:2] < (3, 11):  # noqa: UP036 (this runs before pip has checked the version)
        sys.exit("Underframe needs Python 3.11 or later. Name one, as in: make demo PYTHON=python3.12")
    wanted = [packages for need in needs for packages in missing(need)]
    if not wanted:
        return
    for index, (installer, command) in enumerate(INSTALLERS.items()):
        if shutil.which(installer):
            line = " ".join([command, *(packages[index] for packages in wanted)])
            as_root = [] if os.geteuid() == 0 else ["sudo", "--non-interactive"]
            if (not as_root or shutil.which("sudo")) and subprocess.call([*as_root, "sh", "-c", line]) == 0:
                return
            sys.exit(f"System packages are missing. Run this, then make again:\n\n    sudo sh -c '{line}'\n")
    sys.exit(f"Install your system's equivalents of Debian's {', '.join(packages[0] for packages in wanted)}.")


if __name__ == "__main__":
    main(*sys.argv[1:])
