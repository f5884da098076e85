import os
import shutil
import subprocess
import sys
from pathlib import Path

import hfst
import openpyxl
import pytest

ROOT = Path(__file__).resolve().parent.parent
BIN = Path(sys.executable).parent
PLURALS = ROOT / "examples/english/plurals.pstr"
PLURAL_RULES = ROOT / "rules/english/plurals.twol"


def needs(present, reason):
    """Skip for want of something, except in CI, which must have everything."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def tool(name):
    needs(shutil.which(name), f"{name} is not installed")
    return shutil.which(name)


def run(command, *arguments, stdin="", status=0, env=None):
    done = subprocess.run(
        [BIN / command, *map(str, arguments)],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        env={**os.environ, **(env or {})},
        timeout=300,
    )
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    assert "Traceback" not in done.stderr, done.stderr
    assert done.returncode == status, done.stderr + done.stdout[-2000:]
    return done


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(text.encode() if isinstance(text, str) else text)
    return name


def read_fsts(path):
    return hfst.HfstInputStream(str(path)).read_all()


def paths(fst):
    """The pair strings of a finite transducer."""
    return {path for _, path in fst.extract_paths(output="raw", filter_flags=False)}


def spelled(fst):
    return {" ".join(x if x == y else f"{x}:{y}" for x, y in path) for path in paths(fst)}


def workbook(*rows, merged=(), formats=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for area in merged:
        book.active.merge_cells(area)
    for address, style in formats:
        book.active[address].number_format = style
    book.save("t.xlsx")
    return "t.xlsx"
