"""No output replaces an input or another output, and no signal leaves anything behind."""

import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest
from support import BIN, PLURAL_RULES, PLURALS, ROOT, run, write


def everything():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


@pytest.fixture
def project():
    shutil.copy(PLURALS, "examples.pstr")
    write("r.twol", PLURAL_RULES.read_text(encoding="utf-8").replace("examples:", "was:"))
    shutil.copy(ROOT / "examples/english/nouns.lexc", "n.lexc")
    write("t.csv", "ID,STM,STM.PL\ncat,cat,cat.s\n")
    write("sets.twol", "V = :a | :e ;")
    write("recipes.json", '[["V"]]')
    write("x.att", "0 1 a b\n1")
    write("roots.analyser.hfstol", "1,1,BU")
    write("old/lexicon.lexc", "ID,STM\ncat,cat\n")
    os.symlink("t.csv", "link")
    os.link("r.twol", "twin")
    os.symlink(".", "here")


@pytest.mark.parametrize(
    "command",
    [
        "twol-learn t.csv -o . --html t.csv",
        "twol-learn t.csv -o new --html link",
        "twol-learn old/lexicon.lexc -o here/old",
        "twol-learn t.csv -o new --html new/rules.twol",
        "twol-align link -o t.csv",
        "twol-align - -o t.csv < t.csv",
        "twol-comp r.twol -o twin",
        "twol-comp r.twol --html here/examples.pstr",
        "twol-comp r.twol -l same -w ./same",
        "twol-comp r.twol -o old/lexicon.lexc >> old/lexicon.lexc",
        "twol-discover examples.pstr --keep r.twol -o r.twol",
        "twol-discover examples.pstr -d sets.twol -r recipes.json --html recipes.json",
        "twol-draw r.twol 1 -o examples.pstr",
        "twol-export r.twol -o examples.pstr",
        "twol-compose n.lexc r.twol -o examples.pstr",
        "twol-compose x.att x.att n.lexc -o n.lexc",
        "twol-lookup x.att t.csv >> t.csv",
        "vyakarana compile --dhatupatha roots.analyser.hfstol -o roots",
    ],
)
def test_a_file_serves_one_purpose(project, command):
    before = everything()
    assert "cannot be written: it is also" in run(shutil.which("sh"), "-c", f"{BIN}/{command}", status=2).stderr
    assert everything() == before


def test_standard_output_may_be_named(project):
    run(shutil.which("sh"), "-c", f"{BIN}/twol-export r.twol -o /dev/stdout > out")
    assert Path("out").read_text(encoding="utf-8").startswith("Alphabet")


SIGNALLED_WHILE_WRITING = """
import os, pathlib, sys
from twol.cli.launch import learn
number, write_bytes = int(sys.argv.pop(1)), pathlib.Path.write_bytes

def signalled(path, data):
    if path.suffix == ".part":
        os.kill(os.getpid(), number)
    return write_bytes(path, data)

pathlib.Path.write_bytes = signalled
sys.exit(learn())
"""


@pytest.mark.parametrize("folder", ["old", "new/deeper"])
@pytest.mark.parametrize(("number", "status"), [(signal.SIGTERM, -signal.SIGTERM), (signal.SIGINT, 130)])
def test_a_signal_while_writing_leaves_all_as_it_was(project, folder, number, status):
    before = everything()
    done = run("python", "-c", SIGNALLED_WHILE_WRITING, int(number), "t.csv", "-o", folder, status=status)
    assert done.stderr == run("twol-learn", "t.csv", "--dry-run").stderr
    assert everything() == before


INTERRUPTED_WHILE_IMPORTING = """
import os, runpy, signal, sys
interrupt = lambda: os.kill(os.getpid(), signal.SIGINT)
sys.addaudithook(lambda event, about: event == "import" and about[0] == "argparse" and interrupt())
runpy.run_path(sys.argv.pop(1), run_name="__main__")
"""


@pytest.mark.parametrize("command", ["twol", "twol-comp", "vyakarana"])
def test_an_interrupt_during_start_up_is_quiet(command):
    assert not run("python", "-c", INTERRUPTED_WHILE_IMPORTING, BIN / command, "--help", status=130).stderr


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_workers_end_with_the_command(number):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [BIN / "twol-lookup", write("x.att", "0 1 a b\n1"), "--jobs", "2"]
    with subprocess.Popen(command, **pipes, bufsize=0, start_new_session=True) as process:
        process.stdin.write(b"a\n" * 100)
        assert process.stdout.readline().startswith(b"a\tb")
        process.send_signal(number)
        assert process.stderr.read() == b""
    for _ in range(500):
        if not (alive := living_members(process.pid)):
            break
        time.sleep(0.02)
    assert not alive


def living_members(session):
    listed = subprocess.run(["ps", "-o", "stat=", "-s", str(session)], capture_output=True, text=True).stdout
    return [state for state in listed.split() if not state.startswith("Z")]
