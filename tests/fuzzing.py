"""Feeds each of our parsers mutations of our own examples, under a cap on time and memory.

For a long run: `python tests/fuzzing.py ROUNDS [PARSER...]`. The inputs that fail are kept in the current folder.
"""

import io
import os
import random
import re
import resource
import signal
import sys
import tempfile
import traceback
import warnings
import zipfile
from contextlib import suppress
from functools import cache
from pathlib import Path

import hfst
import openpyxl
from support import PLURAL_RULES, PLURALS, ROOT

from twol import Examples, Generator, Grammar, InputError, Lookup, align_table, compose_files, explain
from twol.checking import repair_rules
from twol.discover import read_recipes
from twol.forms import read_forms
from twol.morphology.cascade import save_transducer
from twol.phrases import PhraseGrammar, Reading, read_conllu, tokenise
from vyakarana_fst import Dhatupatha
from vyakarana_fst.lexicon.corpus import Corpus
from vyakarana_fst.nouns import read_stems

SECONDS, BYTES = 20, 2_000_000_000
PIECES = [
    *"\0\t\n\r !\"#%&'()*+,-./0:;<=>?@[\\]^_{|}~Øε\u0301\u00a0\ufeff²٣\U0001f600",
    *["99999999999", "-1", "1e400", "nan", "@0@", "@P.A.B@", "@_IDENTITY_SYMBOL_@", "--\n", "/*", "STOP\n", "LEXICON "],
]
ATT = "0\t1\ta\tb\t0.5\n1\t2\t@0@\t+N\n1\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n0\t2\t@P.F.x@\t@P.F.x@\n2\t1\n"
FOMA = "##foma-net 1.0##\n##props##\n2 x\n##sigma##\n3 a\n4 b\n##states##\n0 3 4 1 0\n4 1\n1 -1 -1 1\n##end##\n"
LEXC = 'Multichar_Symbols +N @P.A.B@\nDefinitions\nV = a | e ;\nLEXICON Root\n<V+ b:0> N "weight: 1" ;\n'
LEXC += "LEXICON N\n+N:s # ;"
CONLLU = "# text = au\n1-2\tau\t_\t_\t_\t_\n1\tà\tà\tADP\t_\t_\n2\tle\tle\tDET\t_\tCase=A,B\n"
RULES = "V = a | e - [o & :o] ;\n{fv}:v | {yi}:i <=> \\V (s) _ {Øe}:* .#. , V.m+ _ ;\n{Øe}:e /<= :s _ ; ! note\n"
TWOLC = 'Alphabet a b:0 ; Diacritics m ; Sets S = a b ; Definitions D = ~[a b]/m ; Rules "r" X:0 <=> D^2 _ S: # ;\n'
TWOLC += 'except _ \\a ; where X in S Y in (a b) mixed ; "s" <[ a 0:b ]> <== $.a _ ;\n!!€ ab\n!!€ a0\n!@ a b:0\n'
YAML = "Config:\n  hfst: {Gen: g}\nTests:\n  a: &a\n    cat+N+Pl: [catz, ~cats]\n    day+N+Pl: <= daies\n  b: *a\n"
TABLE = 'Nouns\nID,note,STM,STM.GEN\nkatu,"a, b",katu,kadu.n\nkäsi,,käsi (käs),käde.n *käsi.n\nyö,,-,yö.n\n'
LAYOUTS = [
    ",lemma,hen,fox\nnom,sg,hen,fox\n,pl,hen(s),foxes*\n",
    "kala,sg,pl\nnom,kala,kalat\ngen,kalan,N/A\n\nsuo,sg,pl\nnom,suo,suot\n",
    "el\tN;ABL(PL;PSS(2,SG))\tellerinden\tel|ler|in|den\nel\tN|SG\tel\t-\n",
    "form_id,lexeme,cell,phon_form\n1,hen,nom.pl,h e n z\n2,fox,nom.pl,#DEF#\n",
    "hen+N+Pl hens\nfox+N+Pl foxes\n",
    "# text = au\n1\tHens\then\tNOUN\t_\tNumber=Plur\t0\troot\t_\t_\n",
]


def mutated(data, chance):
    for _ in range(chance.choice([1, 1, 2, 4])):
        start = chance.randrange(len(data) + 1)
        end = min(start + chance.choice([0, 1, 1, 2, 4, 20]), len(data))
        elsewhere = chance.randrange(len(data) + 1)
        new = chance.choice(
            [
                b"",
                chance.randbytes(end - start),
                chance.choice([b"\0", b"\1", b"\xff"]) * (end - start),
                *[chance.choice(PIECES).encode()] * 3,
                data[elsewhere : elsewhere + chance.choice([1, 5, 30])],
                data[start:end] * chance.choice([2, 300]),
            ]
        )
        data = data[:start] + new + data[end:]
    return data


def mutated_binary(data, chance):
    """Mostly of the same length, or the first check would refuse them all."""
    if chance.random() < 0.2:
        return mutated(data, chance)
    changed = bytearray(data)
    for _ in range(chance.choice([1, 1, 2, 5])):
        changed[chance.randrange(len(data))] = chance.choice([0, 1, 2, 3, 5, 0x7F, 0x80, 0xFF, chance.randrange(256)])
    return bytes(changed)


def mutated_workbook(data, chance):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(packed, "w") as new:
        for name in old.namelist():
            text = old.read(name)
            if name.endswith("sheet1.xml"):
                value = chance.choice(list(re.finditer(rb'(?<=>)[^<>]+(?=<)|(?<==")[^"]{1,9}(?=")', text)))
                text = text[: value.start()] + mutated(value[0], chance) + text[value.end() :]
            new.writestr(name, text)
    return packed.getvalue()


def workbook():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in [["ID", "STM", "STM.PL", "note"], [1.5, "ox", "ox.en", "=A2"], ["elk", "elk.", None]]:
        book.active.append(row)
    book.active.merge_cells("B3:C3")
    book.save(saved)
    return [saved.getvalue()]


def transducer_files():
    Path("seed.att").write_text(ATT)
    for name in ("seed.hfst", "seed.hfstol"):
        save_transducer(compose_files("seed.att"), name)
    plain = hfst.regex("a:b c* | d")
    plain.convert(hfst.ImplementationType.HFST_OL_TYPE)
    plain.write_to_file("seed.ol")
    Grammar.parse("a:b => c _ ;", Examples.parse("c a:b\na")).save("seed.fst")
    return [FOMA.encode(), *(Path(f"seed.{kind}").read_bytes() for kind in ("hfst", "hfstol", "ol", "fst"))]


@cache
def plurals():
    return Examples.read(PLURALS)


def use_rules(path):
    grammar = Grammar.read(path, plurals())
    grammar.test(), grammar.lint(), Generator(grammar).generate("el{fv}{Øe}s")


def use_twolc(path):
    grammar = Grammar.read(path, resolve_left=True)
    grammar.test(), grammar.lint(), Generator(grammar).generate("city>s"), explain(grammar, "ab", "b")


@cache
def twolc_plurals():
    return Grammar.read(ROOT / "rules/hfst/plurals.twolc")


def use_tests(path):
    repair_rules(path, ROOT / "examples/hfst/nouns.lexc", twolc_plurals())


def use_transducer(path):
    lookup = Lookup.read(path)
    for word in ["a", "ab", "ca", "ж", ""] * 3:
        with suppress(InputError):
            lookup.lookup(word)
    for use in (lambda: list(zip(range(50), lookup.pairs(), strict=False)), lambda: compose_files(path)):
        with suppress(InputError):
            use()
    Examples.read(path)


def use_phrase_grammar(path):
    Path("jobs.txt").write_text("[job]\nврач\nглавный врач\n", encoding="utf-8")
    grammar = PhraseGrammar.read(path)
    for sentence in tokenise("главный врач Анна", lambda word: [Reading(word, frozenset(["POS=NOUN"]))]):
        grammar.find(sentence)


def texts(*sources):
    return lambda: [source.encode() if isinstance(source, str) else source.read_bytes()[:900] for source in sources]


PARSERS = {
    "rules.twol": (texts(RULES, PLURAL_RULES), mutated, use_rules),
    "rules.twolc": (texts(TWOLC, ROOT / "rules/hfst/plurals.twolc"), mutated, use_twolc),
    "filter.regex": (texts("a (->) b || _ c ; ! note\n~$%+ ;"), mutated, compose_files),
    "tests.yaml": (texts(YAML, ROOT / "examples/hfst/nouns.yaml"), mutated, use_tests),
    "pairs.pstr": (texts(PLURALS, "k ä {td}:d e n ! x\na +PL:Ø\n"), mutated, lambda p: Examples.read(p).to_fst()),
    "lexicon.lexc": (texts(LEXC, ROOT / "examples/english/nouns.lexc"), mutated, compose_files),
    "text.att": (texts(ATT, "0 1 a ε\n1\n--\n0 1 b c\n1\n"), mutated, use_transducer),
    "binary.hfst": (transducer_files, mutated_binary, use_transducer),
    "phrases.cxx": (texts(ROOT / "rules/russian/people.cxx", 'S -> /* */ "a b"+ (Noun);'), mutated, use_phrase_grammar),
    "words.conllu": (texts(CONLLU), mutated, lambda path: list(read_conllu(path))),
    "table.csv": (texts(TABLE), mutated, lambda path: str(align_table(path))),
    "plain.csv": (texts(ROOT / "examples/spanish/verbs.csv"), mutated, lambda path: str(align_table(path))),
    "layouts.txt": (texts(*LAYOUTS, ROOT / "examples/english/verbs.csv"), mutated, read_forms),
    "triples.tsv": (
        texts("cat\tcats\tN;PL\ngo\twent\tV;PST\nsee\twill see\tV;FUT\n"),
        mutated,
        lambda path: str(align_table(path)),
    ),
    "table.xlsx": (workbook, mutated_workbook, lambda path: str(align_table(path))),
    "roots.csv": (texts("gana,no,root\n1,1,BU,be\n1,2,paṭh\n", "1.038\tgada~\n01.0002\t-\n"), mutated, Dhatupatha),
    "stems.csv": (texts("stem,gender,kind\nrAma,pum\nmahat,pum stri,shatr,great\n"), mutated, read_stems),
    "dictionary.csv": (texts("stem,stem_genders\nPala,n\nnitya,mfn\n", "name\nca\nuccEH\n"), mutated, read_stems),
    "counts.conllu": (texts("1\trāmo\trāma\tNOUN\t_\tCase=Nom\t_\t_\t_\t_\n"), mutated, Corpus),
    "recipes.json": (texts('[["V", {"op": "truncate", "side": "left"}, {"name": "x"}]]'), mutated, read_recipes),
}


def _try_all(name, inputs, first):
    """In a child. The file `at` tells the parent how far it came."""
    resource.setrlimit(resource.RLIMIT_AS, (BYTES, BYTES))
    signal.signal(signal.SIGPROF, signal.SIG_DFL)
    os.dup2(os.open("log", os.O_WRONLY | os.O_CREAT | os.O_TRUNC), 2)
    warnings.simplefilter("ignore")
    for number in range(first, len(inputs)):
        Path("at").write_text(str(number))
        Path(name).write_bytes(inputs[number])
        signal.setitimer(signal.ITIMER_PROF, SECONDS)
        with suppress(InputError):
            PARSERS[name][2](name)


def failures(name, rounds, seed=0):
    """Each input that ends in neither a result nor an `InputError`, with what it ended in."""
    seeds, mutate, _ = PARSERS[name]
    chance, originals = random.Random(f"{name} {seed}"), seeds()
    inputs, first = [mutate(chance.choice(originals), chance) for _ in range(rounds)], 0
    while first < rounds:
        if not (pid := os.fork()):
            try:
                _try_all(name, inputs, first)
                os._exit(0)
            except BaseException:
                os.write(2, traceback.format_exc().encode(errors="replace"))
                os._exit(1)
        if not (status := os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])):
            return
        first = int(Path("at").read_text()) + 1
        yield inputs[first - 1], f"exit {status}: {Path('log').read_text(errors='replace')[-400:]}"


if __name__ == "__main__":
    home = Path.cwd()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for parser in sys.argv[2:] or PARSERS:
            found = list(failures(parser, int(sys.argv[1]), seed=1))
            print(f"{parser}: {len(found)} of {sys.argv[1]} inputs failed", flush=True)
            for index, (data, ending) in enumerate(found):
                (home / f"{index}-{parser}").write_bytes(data)
                print(f"  {index}-{parser}: {ending.strip().splitlines()[-1][:200]}", flush=True)
