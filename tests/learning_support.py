from support import write

from twol import Lookup, learn_table


def learned_from(rows):
    return learn_table(write("t.tsv", "".join("\t".join(row) + "\n" for row in rows)))


def entries(learned, name):
    section = learned.lexicon.partition(f"LEXICON {name}\n")[2].partition("\n\n")[0]
    return [line.rpartition(" ")[0].rpartition(" ")[0] for line in section.splitlines()]


def assert_inflects(learned, wanted):
    """In Python, by the inflector, and backwards by the guesser."""
    learned.save("out")
    inflector, guesser = Lookup.read("out/inflector.hfstol"), Lookup.read("out/guesser.hfstol")
    for (lemma, tags), form in wanted.items():
        assert [prediction.form for prediction in learned.inflector.inflect(lemma, tags)] == [form]
        readings = inflector.lookup(analysis := "+".join([lemma, *tags.split(";")]))
        assert [reading.output for reading in readings if reading.weight == readings[0].weight] == [form]
        assert analysis in [reading.output for reading in guesser.lookup(form)]


def assert_fits(morphology, rows):
    for lemma, form, tags in rows:
        assert morphology.generate(analysis := "+".join([lemma, *tags.split(";")])) == [form]
        assert analysis in morphology.analyse(form)
