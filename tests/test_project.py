"""The layers, the installed package and the README."""

import ast
import graphlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import BIN, PLURALS, ROOT, run, tool, write

PACKAGES = ("twol", "vyakarana_fst")
# These load commands, sūtras and public names on demand: all of their own layer, or as the caller says.
IMPORTING_BY_NAME = ("twol.cli.launch", "twol.cli.command", "twol.running.exports", "vyakarana_fst.sutras.__init__")
LAYERS = [
    "vyakarana_fst.__init__",
    "vyakarana_fst.__main__",
    "vyakarana_fst.cli",
    "vyakarana_fst.reading",
    "vyakarana_fst.lexicon",
    "vyakarana_fst.tags",
    "vyakarana_fst.paradigms",
    "vyakarana_fst.krdantas",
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
    "vyakarana_fst.sutra_texts",
    "vyakarana_fst.terms",
    "vyakarana_fst.lists",
    "vyakarana_fst.scripts",
    "vyakarana_fst.sounds",
    "vyakarana_fst.resources",
    "twol.__init__",
    "twol.__main__",
    "twol.cli",
    "twol.report",
    "twol.phrases",
    "twol.checking",
    "twol.learn",
    "twol.forms",
    "twol.inflection",
    "twol.morphology",
    "twol.lexc",
    "twol.discover",
    "twol.compiler",
    "twol.syntax",
    "twol.display",
    "twol.sounds",
    "twol.examples",
    "twol.fst",
    "twol.sources",
    "twol.running",
    "twol.core",
]


def layer(module):
    (rank,) = [rank for rank, name in enumerate(LAYERS) if f"{module}.".startswith(f"{name}.")]
    return rank


def imports():
    """For each module, all that it imports, wherever in the file that is done."""
    for path in (path for name in PACKAGES for path in (ROOT / name).rglob("*.py")):
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        statements = [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
        names = [f"{getattr(own, 'module', '')}.{alias.name}".lstrip(".") for own in statements for alias in own.names]
        yield ".".join(path.relative_to(ROOT).with_suffix("").parts), names


def test_imports_point_down_and_only_one_package_meets_hfst():
    for module, names in imports():
        for name in names:
            if name.split(".")[0] == "hfst":
                assert module.startswith("twol.fst."), module
            elif name.split(".")[0] in PACKAGES:
                assert layer(name) >= layer(module), f"{module} imports {name}"
            elif name in ("importlib", "importlib.import_module"):
                assert module in IMPORTING_BY_NAME, f"{module} could import any layer unseen"


def test_no_modules_import_each_other_in_a_circle():
    found = dict(imports())
    used = {
        module: {own for name in names for own in (name, name.rpartition(".")[0])} for module, names in found.items()
    }
    order = list(
        graphlib.TopologicalSorter({module: own & found.keys() for module, own in used.items()}).static_order()
    )
    assert order.index("twol.examples") < order.index("twol.compiler.grammar")


def test_few_places_reach_into_private_parts_and_each_says_why():
    texts = (path.read_text(encoding="utf-8") for name in PACKAGES for path in (ROOT / name).rglob("*.py"))
    reasons = [reason for text in texts for reason in re.findall(r"noqa: SLF001(.*)", text)]
    assert 0 < len(reasons) <= 10 and all(reason.startswith(" - ") for reason in reasons)


def test_every_package_is_shipped():
    listed = (ROOT / "setup.cfg").read_text(encoding="utf-8").split()
    packages = [path.parent for name in ("twol", "vyakarana_fst") for path in (ROOT / name).rglob("__init__.py")]
    assert {".".join(path.relative_to(ROOT).parts) for path in packages} <= set(listed)


def copy_of_project():
    unwanted = shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "dist", "*.so")
    return shutil.copytree(ROOT, os.path.abspath("project"), ignore=unwanted)


@pytest.mark.slow
def test_the_main_job_runs_when_installed_from_a_wheel_from_git_or_with_no_compiler():
    project = copy_of_project()
    git = [tool("git"), "-C", project, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for arguments in (["init", "-q"], ["add", "."], ["commit", "-qm", "copy"]):
        subprocess.run([*git, *arguments], check=True)
    run("python", "-m", "build", "--outdir", "dist", project)  # the wheel is built from the source archive
    subprocess.run([sys.executable, "-m", "venv", "env"], check=True)
    commands = os.path.abspath("env/bin")
    (wheel,), (archive,) = (list(Path("dist").glob(pattern)) for pattern in ("*.whl", "*.tar.gz"))
    for requirement, env in ((f"git+file://{project}", {}), (wheel, {}), (archive, {"CC": "false"})):
        run(f"{commands}/pip", "uninstall", "--yes", "twol-vyakarana")
        run(f"{commands}/pip", "install", "--no-compile", requirement, env=env)
        shutil.rmtree(project, ignore_errors=True)
        run(f"{commands}/twol-discover", PLURALS, "-o", "rules.twol")
        run(f"{commands}/twol-comp", "rules.twol", "-o", "rules.fst")
        assert run(f"{commands}/twol", "generate", "rules.fst", stdin="el{fv}{Øe}s").stdout.endswith("\telves\n")
        assert run(f"{commands}/twol-generate", ROOT / "rules/hfst/plurals.twolc", stdin="fox>s").stdout.endswith(
            "xes\n"
        )
        assert run(f"{commands}/vyakarana", "sandhi", "join", "tat", "api").stdout == "tadapi\n"
        derived = run(f"{commands}/vyakarana", "derive", "bhū")
        assert "bhavati" in derived.stdout and ("no C compiler" in derived.stderr) == bool(env)


@pytest.mark.slow
def test_make_demo_sets_itself_up():
    done = run(tool("make"), "-C", copy_of_project(), "demo")
    assert "çiçe{kğ}{yØ}{I}\t" in done.stdout


def test_make_says_so_when_no_python_suits():
    assert "3.10 to 3.12" in run(tool("make"), "-C", copy_of_project(), "demo", "PYTHON=false", status=2).stderr


def with_only(**programs):
    """The environment of a machine that has just these programs, each a shell script."""
    for name, script in programs.items():
        os.chmod(write(f"bin/{name}", f"#!/bin/sh\n{script}\n"), 0o755)
    return {"PATH": os.path.abspath("bin"), "HOME": os.getcwd(), "PYENV_ROOT": "", "PYTHON": ""}


def test_uv_supplies_a_python_where_none_suits():
    uv = f'case "$2" in install) : > installed ;; find) [ -f installed ] && echo {sys.executable} ;; esac'
    found = run(tool("sh"), ROOT / "scripts/find-python", env=with_only(python3="exit 1", uv=uv))
    assert found.stdout == f"{sys.executable}\n"


def test_uv_is_itself_installed_if_need_be():
    uv = write("uv", f"#!/bin/sh\necho {sys.executable}\n")
    os.chmod(uv, 0o755)
    pip = f"{tool('mkdir')} -p .uv/bin && {tool('cp')} uv .uv/bin"
    env = with_only(python3=f'[ "$2" = pip ] && {pip}')
    assert run(tool("sh"), ROOT / "scripts/find-python", env=env).stdout == f"{sys.executable}\n"


def test_without_uv_the_set_up_says_what_to_do():
    done = run(tool("sh"), ROOT / "scripts/find-python", env=with_only(python3="exit 1"), status=1)
    assert "make PYTHON=/path/to/python3.12" in done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda path: path.name)
def test_pages_show_true_commands_and_links(page, built_in_lexicon):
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
