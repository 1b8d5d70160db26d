"""Set up xlrod in .venv, on a machine with only Python 3.11 or later, and run it.

python scripts/run.py examples     any xlrod command
python scripts/run.py test         the tests; further arguments go to pytest
"""

import hashlib
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CONSTRAINTS = ROOT / ".ci" / "constraints.txt"
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
INTERPRETER = f"{sys.base_prefix} {sys.version_info[:2]} {sysconfig.get_platform()}"
NO_WHEEL = (
    "a package is not made for this Python ({}.{}, {}); use 64-bit Python 3.12 or 3.13 from "
    "python.org"
).format(*sys.version_info[:2], sysconfig.get_platform())
# What pip may say, in the order in which one cause hides the next.
CAUSES = {
    (
        "CERTIFICATE_VERIFY",
        "ProxyError",
    ): "a proxy or an antivirus is intercepting pip's connection",
    ("NewConnectionError", "Retrying", "timed out"): "check the internet connection",
    ("No space left", "not enough space"): "the disk is full",
    ("Access is denied", "Permission denied", "WinError 32"): "a file is protected or in use; "
    "close Excel, or move xlrod's folder to one of your own",
    ("Long Path", "WinError 206"): "the folder's path is too long; move it nearer the drive's root",
    ("No matching distribution", "ResolutionImpossible", "subprocess-exited"): NO_WHEEL,
}


def cause(output: str) -> str:
    found = (advice for signs, advice in CAUSES.items() if any(s in output for s in signs))
    return next(found, "pip's message is above")


def make_environment() -> None:
    """One that another Python made is emptied, as its packages would not fit."""
    stamp = HOME / "xlrod-python.stamp"
    made_by = stamp.read_text("utf-8") if stamp.exists() else None
    if made_by == INTERPRETER and PYTHON.exists():
        return
    settings = HOME / "pyvenv.cfg"
    home = str(Path(getattr(sys, "_base_executable", sys.executable)).parent)
    is_ours = made_by is None and settings.exists() and home in settings.read_text("utf-8")
    make = [sys.executable, "-m", "venv", *["--clear"] * (not is_ours), str(HOME)]
    if subprocess.call(make, stdout=sys.stderr):
        sys.exit("Python could not make a virtual environment; on Debian, install python3-venv.")
    stamp.write_text(INTERPRETER, "utf-8")


def set_up(extras: str) -> None:
    """Install, unless this was done for the present requirements in the present folder."""
    make_environment()
    stamp = HOME / f"xlrod-{extras}.stamp"
    recipe = (ROOT / "pyproject.toml").read_bytes() + CONSTRAINTS.read_bytes()
    state = hashlib.sha256(recipe + bytes(ROOT)).hexdigest()
    if stamp.exists() and stamp.read_text() == state:
        return
    print(f"Setting up {HOME}; this happens once.", file=sys.stderr, flush=True)
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", f".[{extras}]"]
    install += ["--constraint", str(CONSTRAINTS.relative_to(ROOT))]
    done = subprocess.run(install, cwd=ROOT, capture_output=True, errors="replace")
    if done.returncode:
        print(done.stdout + done.stderr, file=sys.stderr)
        sys.exit(f"The packages could not be installed: {cause(done.stdout + done.stderr)}.")
    # pip writes this folder's path in UTF-8, but Python reads it in the system's code page.
    for link in HOME.glob("[Ll]ib/**/site-packages/*xlrod*.pth"):
        link.write_text(f"import sys; sys.path.append({str(ROOT)!a})\n", "ascii")
    stamp.write_text(state)


def main(words: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this script runs before any check of pip's)
        sys.exit("xlrod needs Python 3.11 or later.")
    if words[:1] == ["test"]:
        set_up("test")
        tests = ["-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile"]
        return subprocess.call([str(PYTHON), *tests, *words[1:]], cwd=ROOT)
    set_up("plot")
    return subprocess.call([str(PYTHON), "-P", "-m", "xlrod", *words])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
