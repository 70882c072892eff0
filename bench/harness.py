"""What the benchmark scripts share: running precert and gcc, and printing tables."""
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

BENCH = Path(__file__).resolve().parent
PRECERT = shlex.split(os.environ.get("PRECERT", "")) or [BENCH.parent / "bin" / "precert"]
TIMEOUT_SECONDS = 600


class Failure(Exception):
    """A command failed or a program gave the wrong answer, so there is no figure to report."""


def require_gcc():
    if not shutil.which("m68k-linux-gnu-gcc"):
        sys.exit("error: m68k-linux-gnu-gcc was not found: install Debian's gcc-m68k-linux-gnu")


def execute(command, stdin="", env=None):
    """Runs a command that must succeed, and returns the finished process."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, input=stdin, env=env, capture_output=True, text=True,
                              errors="replace", timeout=TIMEOUT_SECONDS, check=False)
    except (OSError, subprocess.TimeoutExpired) as problem:
        raise Failure(str(problem)) from None
    if done.returncode != 0:
        said = (done.stderr + done.stdout).strip()[:2000]
        raise Failure(f"{shlex.join(words)} ended with status {done.returncode}\n{said}")
    return done


def count_cycles(executable, stdin, expected):
    """Runs an executable in the emulator, checks its output and returns its cycles."""
    done = execute([*PRECERT, "run", "--cycles", executable], stdin)
    if done.stdout != expected:
        raise Failure(f"{executable.name} printed {done.stdout[:80]!r}, not {expected!r}")
    report = re.search(r"cycles: (\d+)\n?\Z", done.stderr)
    if not report:
        raise Failure(f"the run of {executable.name} did not end with a count of cycles")
    return int(report[1])


def print_table(header, rows):
    """Prints a Markdown table, with every column but the first aligned to the right."""
    widths = [max(map(len, column)) for column in zip(header, *rows)]
    rule = ["-" * widths[0]] + ["-" * (width - 1) + ":" for width in widths[1:]]
    for first, *rest in [header, rule, *rows]:
        cells = [first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]
        print("|", " | ".join(cells), "|")
    print(flush=True)
