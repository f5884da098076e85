import configparser
import json
import os
import pty
import resource
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from support import BIN, PLURAL_RULES, PLURALS, ROOT, read_fsts, run, spelled, write

WORDS = "a {x}:b c\nc {x}:d c\nc {y}:e\na {y}:f\n"
GOOD, LOSSY, LOOSE = "{x}:b <=> a _ ;", "{x}:b <=> _ c ;", "{x}:b => _ c ;"


def scripts():
    config = configparser.ConfigParser()
    config.read(ROOT / "setup.cfg")
    return [line.split()[0] for line in config["options.entry_points"]["console_scripts"].strip().splitlines()]


def comp(rules, *arguments, status=0):
    write("examples.pstr", WORDS)
    return run("twol-comp", write("r.twol", rules), *arguments, status=status)


@pytest.mark.parametrize("script", scripts())
def test_help_and_version(script):
    text = run(script, "--help").stdout
    assert "example:" in text
    assert "twol-vyakarana" in run(script, "--version").stdout
    if script.startswith("twol-"):
        assert run("twol", script.removeprefix("twol-"), "--help").stdout == text


def test_unknown_command_and_flag_get_a_suggestion():
    assert "`generate`" in run("twol", "generat", status=2).stderr
    assert "`--strict`" in run("twol-comp", "r.twol", "--strickt", status=2).stderr


@pytest.mark.parametrize("rules", sorted(ROOT.glob("rules/*/*.twol")), ids=lambda path: path.parent.name)
def test_our_grammars_lose_nothing_and_add_nothing(rules):
    report = json.loads(run("twol-comp", rules, "--json").stdout)
    assert (report["lost"], report["wrong_count"]) == ([], 0)


def test_a_lost_example_exits_1_and_the_output_is_still_written():
    done = comp(LOSSY, "-o", "r.fst", "-l", "lost.fst", "-w", "wrong.fst", status=1)
    assert "** Some positive examples were rejected:\n    c {x}:d c\n      ^^^^^\n" in done.stdout
    assert "** Some negative examples accepted:\n    c {x}:b c\n      ^^^^^\n" in done.stdout
    assert "no rule constrains: {y}" in done.stdout
    assert [rule.get_name() for rule in read_fsts("r.fst")] == [LOSSY]
    assert spelled(*read_fsts("lost.fst")) == {"c {x}:d c"}
    assert spelled(*read_fsts("wrong.fst")) == {"c {x}:b c", "c {y}:f", "a {y}:e"}


@pytest.mark.parametrize(
    ("rules", "flags", "status", "lines"),
    [
        (GOOD, ["--recursion", "9000", "-v", "3"], 0, 2),
        (GOOD, ["-t", "1", "-v"], 0, 1),
        (GOOD + "{y}:e <=> c _ ;", ["--strict"], 0, 4),
        (GOOD, ["--strict"], 1, 2),
        (LOOSE, [], 0, 1),
        (LOOSE, ["--strict"], 1, 1),
        (LOSSY, ["--exit-zero"], 0, 0),
        (LOSSY, ["-t", "0"], 0, 0),
    ],
)
def test_exit_codes_and_verdict_lines(rules, flags, status, lines):
    report = comp(rules, *flags, status=status).stdout.splitlines()
    assert sum(line in ("All positive examples accepted", "All negative examples rejected") for line in report) == lines


def test_json_report():
    report = json.loads(comp(LOSSY, "--json", status=1).stdout)
    assert report["rules"][0]["rejected_positives"] == [{"word": "c {x}:d c", "start": 1, "end": 2}]
    assert report["lost"] == [{"word": "c {x}:d c", "rules": [LOSSY]}]
    assert (report["passed"], report["wrong_count"], report["unconstrained"]) == (False, 3, ["{y}"])


def test_an_error_exits_2_and_writes_nothing():
    write("r.fst", "old")
    done = comp(GOOD + "\n{x}:b => Vowl _ ;", "-o", "r.fst", "--exit-zero", "--json", status=2)
    assert "r.twol:2:10: ERROR: `Vowl` is not defined\n    {x}:b => Vowl _ ;\n             ^\n" in done.stderr
    assert json.loads(done.stdout)["errors"][0]["column"] == 10
    assert Path("r.fst").read_text() == "old"


@pytest.mark.parametrize("output", ["nowhere/r.fst", ".", "r.twol", "examples.pstr", "/dev/full"])
def test_unwritable_output(output):
    assert "cannot be written" in comp(GOOD, "-o", output, status=2).stderr
    assert (Path("r.twol").read_text(), Path("examples.pstr").read_text()) == (GOOD, WORDS)


def test_a_write_that_fails_halfway_leaves_the_old_file():
    def small_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    write("r.fst", "old")
    done = subprocess.run([BIN / "twol-comp", PLURAL_RULES, "-o", "r.fst"], preexec_fn=small_disk, capture_output=True)
    assert done.returncode == 2
    assert (os.listdir(), Path("r.fst").read_text()) == (["r.fst"], "old")


def test_where_the_examples_come_from():
    write("g/r.twol", GOOD)
    assert "no examples found" in run("twol-comp", "g/r.twol", status=2).stderr
    for name in ("g/examples.pstr", "g/r.pstr"):
        assert write(name, WORDS) in run("twol-comp", "g/r.twol").stderr
    write("g/r.twol", '! examples: "my words.pstr"\n' + GOOD)
    assert "g/r.twol:1:14: ERROR: no file" in run("twol-comp", "g/r.twol", status=2).stderr
    assert write("g/my words.pstr", WORDS) in run("twol-comp", "g/r.twol").stderr


def test_several_files_standard_input_and_flag_order():
    write("a.pstr", WORDS), write("b.pstr", "a a {x}:b"), write("sets.twol", "Low = a ;")
    assert "5 examples" in run("twol-comp", "-e", "a.pstr", "b.pstr", "-r", "sets.twol", "-", stdin=GOOD).stdout
    assert "1 rule" in run("twol-comp", "-e", "a.pstr", "sets.twol", write("r.twol", "{x}:b <=> Low _ ;")).stdout


def test_tester_reads_concatenated_rule_files():
    comp(LOSSY, "-t", "0", "-o", "x.fst"), comp("{y}:e <=> c _ ;", "-o", "y.fst")
    write("both.fst", Path("x.fst").read_bytes() + Path("y.fst").read_bytes())
    run("twol-examples2fst", "-i", "examples.pstr", "-o", "e.fst")
    for rules in (["x.fst", "y.fst"], ["both.fst"]):
        done = run("twol-tester", "-e", "e.fst", "-r", *rules, "-l", "l.fst", "-w", "w.fst", status=1)
        assert f"rejected by {LOSSY}" in done.stdout
        assert (spelled(*read_fsts("l.fst")), spelled(*read_fsts("w.fst"))) == ({"c {x}:d c"}, {"c {x}:b c"})


def test_generate_from_text_and_compiled_rules():
    run("twol-comp", PLURAL_RULES, "-o", "r.fst")
    for rules in (PLURAL_RULES, "r.fst"):
        done = run("twol-generate", rules, stdin="pon{yi}{Øe}s\r\n\nt o {yi} {Øe} s\nca{zz}", env={"LC_ALL": "C"})
        assert done.stdout == "pon{yi}{Øe}s\tponies\nt o {yi} {Øe} s\ttoys\nca{zz}\t+?\n"
        assert "<stdin>:4:3: warning: the rules have no input symbol `{zz}`" in done.stderr
    assert run("twol-generate", "r.fst", write("w", "cat{Øe}s"), "--keep-zeros").stdout == "cat{Øe}s\tcatØs\n"


def test_generate_backs_off_from_a_longest_symbol_that_leads_nowhere():
    write("r.pstr", "a ab:X bc:Y")
    assert run("twol-generate", write("r.twol", ""), stdin="abc\nab").stdout == "abc\taY\nab\tX\n"


def test_bad_lines_do_not_stop_a_stream():
    comp(GOOD, "-o", "r.fst")
    lines = ["aäö".encode(), b"a\xff", b"{y}" * 40, b"a" * 2001, b"a" * 1_200_000, b"a{y}"]
    done = run("twol-generate", "r.fst", write("words", b"\n".join(lines)), status=2)
    assert [line.split(":")[1] for line in done.stderr.splitlines() if "ERROR" in line] == ["2", "3", "4", "5"]
    assert done.stdout.endswith("a{y}\tae\na{y}\taf\n")


def test_a_closed_pipe_and_an_interrupt_end_quietly():
    write("words", "cat{Øe}s\n" * 100_000)
    piped = subprocess.run(f"{BIN}/twol-generate {PLURAL_RULES} words | head -1", shell=True, capture_output=True)
    assert (piped.stdout.decode(), piped.stderr) == ("cat{Øe}s\tcats\n", b"")
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([BIN / "twol-generate", PLURAL_RULES], **pipes) as process:
        process.stdin.write(b"cat\n")
        process.stdin.flush()
        assert process.stdout.readline() == b"cat\tcat\n"
        process.send_signal(signal.SIGINT)
        assert (process.wait(), process.stderr.read()) == (130, b"")


@pytest.mark.parametrize("no_colour", ["", "1"])
def test_colour_on_a_terminal(no_colour):
    ours, theirs = pty.openpty()
    env = {**os.environ, "NO_COLOR": no_colour, "TERM": "xterm"}
    subprocess.run([BIN / "twol-comp", PLURAL_RULES], stdout=theirs, env=env, check=True)
    assert (b"\x1b[" in os.read(ours, 4096)) == (not no_colour)


def test_the_main_job():
    shutil.copy(PLURALS, "words.pstr")
    rules = run("twol-discover", "words.pstr").stdout
    assert rules.startswith("! examples: words.pstr\n")
    assert rules == run("twol-discov", "words.pstr", env={"PYTHONHASHSEED": "7"}).stdout
    assert "Wrong strings: 0" in run("twol-comp", write("rules.twol", rules)).stdout
    os.mkdir("out")
    run("twol-discover", "words.pstr", "-o", "out/rules.twol")
    os.chdir("out")
    assert run("twol-generate", "rules.twol", stdin="scar{fv}{Øe}s").stdout == "scar{fv}{Øe}s\tscarves\n"
