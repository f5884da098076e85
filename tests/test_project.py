"""The layers, the installed package and the README."""

import ast
import os
import re
import shutil
import subprocess
import sys

import pytest
from support import BIN, PLURALS, ROOT, run, tool

LAYERS = [
    "vyakarana_fst.__main__",
    "vyakarana_fst.cli",
    "vyakarana_fst.lexicon",
    "vyakarana_fst.tags",
    "vyakarana_fst.paradigms",
    "vyakarana_fst.nouns",
    "vyakarana_fst.verbs",
    "vyakarana_fst.ashtadhyayi",
    "vyakarana_fst.sutras",
    "vyakarana_fst.sandhi",
    "vyakarana_fst.phonology",
    "vyakarana_fst.inference",
    "vyakarana_fst.rules",
    "vyakarana_fst.templates",
    "vyakarana_fst.operators",
    "vyakarana_fst.filters",
    "vyakarana_fst.dhatupatha",
    "vyakarana_fst.derivations",
    "vyakarana_fst.terms",
    "vyakarana_fst.lists",
    "vyakarana_fst.scripts",
    "vyakarana_fst.sounds",
    "vyakarana_fst.resources",
    "twol.__main__",
    "twol.cli",
    "twol.report",
    "twol.phrases",
    "twol.learn",
    "twol.morphology",
    "twol.lexc",
    "twol.discover",
    "twol.compiler",
    "twol.syntax",
    "twol.display",
    "twol.examples",
    "twol.fst",
    "twol.sources",
    "twol.running",
]


def layer(module):
    (rank,) = [rank for rank, name in enumerate(LAYERS) if f"{module}.".startswith(f"{name}.")]
    return rank


def test_imports_point_down_and_only_one_package_meets_hfst():
    packages = {name.split(".")[0] for name in LAYERS}
    files = [path for name in packages for path in (ROOT / name).rglob("*.py") if path != ROOT / name / "__init__.py"]
    assert files
    for path in files:
        module = ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for name in [prefix + a.name for a in node.names] if isinstance(node, ast.Import | ast.ImportFrom) else []:
                if name.split(".")[0] == "hfst":
                    assert module.startswith("twol.fst."), module
                elif name.split(".")[0] in packages and name != "twol.__version__":
                    assert layer(name) >= layer(module), f"{module} imports {name}"


def test_every_package_is_shipped():
    listed = (ROOT / "setup.cfg").read_text(encoding="utf-8").split()
    packages = [path.parent for name in ("twol", "vyakarana_fst") for path in (ROOT / name).rglob("__init__.py")]
    assert {".".join(path.relative_to(ROOT).parts) for path in packages} <= set(listed)


def copy_of_project():
    unwanted = shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "dist")
    return shutil.copytree(ROOT, os.path.abspath("project"), ignore=unwanted)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_main_job_runs_when_installed_elsewhere(source):
    project = copy_of_project()
    if source == "wheel":
        run("python", "-m", "build", "--wheel", "--outdir", "dist", project)
        requirement = os.path.join("dist", *os.listdir("dist"))
    else:
        git = [tool("git"), "-C", project, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for arguments in (["init", "-q"], ["add", "."], ["commit", "-qm", "copy"]):
            subprocess.run([*git, *arguments], check=True)
        requirement = f"git+file://{project}"
    subprocess.run([sys.executable, "-m", "venv", "env"], check=True)
    commands = os.path.abspath("env/bin")
    run(f"{commands}/pip", "install", "--no-compile", requirement)
    shutil.rmtree(project)
    run(f"{commands}/twol-discover", PLURALS, "-o", "rules.twol")
    run(f"{commands}/twol-comp", "rules.twol", "-o", "rules.fst")
    assert run(f"{commands}/twol", "generate", "rules.fst", stdin="el{fv}{Øe}s").stdout.endswith("\telves\n")
    assert run(f"{commands}/vyakarana", "sandhi", "join", "tat", "api").stdout == "tadapi\n"


def test_make_demo_sets_itself_up():
    done = run(tool("make"), "-C", copy_of_project(), "demo")
    assert "çiçe{kğ}{yØ}{I}\t" in done.stdout


def test_make_says_so_when_no_python_suits():
    assert "3.10 to 3.12" in run(tool("make"), "-C", copy_of_project(), "demo", "PYTHON=false", status=2).stderr


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda path: path.name)
def test_pages_show_true_commands_and_links(page):
    """Runs `console` and `python` blocks. A line `...` in the shown output stands for any lines."""
    text = page.read_text(encoding="utf-8")
    for folder in ("examples", "rules"):
        shutil.copytree(ROOT / folder, folder)
    for link in re.findall(r"\]\((?!https?:)([^)#]+)", re.sub(r"(?s)```.*?```|`.*?`", "", text)):
        assert (page.parent / link).exists(), link
    env = {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
    for language, block in re.findall(r"(?ms)^```(console|python)\n(.*?)^```", text):
        if language == "python":
            run("python", "-c", block)
            continue
        for command, shown in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", block):
            output = run(tool("bash"), "-c", f"({command}) 2>&1; true", env=env).stdout
            pattern = "".join("(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in shown.splitlines())
            assert re.fullmatch(pattern, output), f"$ {command}\n{output}"
