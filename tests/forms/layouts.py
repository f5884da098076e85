"""Writes one set of word forms in the many shapes that people keep them in. The words are model-written."""

import csv
import io
from typing import NamedTuple

import openpyxl
from support import write

# Each word is its lemma and its forms, in the order of the cells.
LANGUAGES = {
    "English": (
        "V.PRS.SG V.PRS.PL V.PST.SG V.PST.PL",
        "walk walks walk walked walked; go goes go went went; sing sings sing sang sang; talk talks talk talked talked;"
        "try tries try tried tried; form forms form formed formed; note notes note noted noted; be is are was were;"
        "present presents present presented presented; stop stops stop stopped stopped",
    ),
    "Finnish": (
        "NOM.SG NOM.PL INE.SG INE.PL",
        "talo talo talot talossa taloissa; kala kala kalat kalassa kaloissa; käsi käsi kädet kädessä käsissä;"
        "pöytä pöytä pöydät pöydässä pöydissä; yö yö yöt yössä öissä; nainen nainen naiset naisessa naisissa;"
        "tyttö tyttö tytöt tytössä tytöissä; kenkä kenkä kengät kengässä kengissä",
    ),
    "Spanish": (
        "PRS.1SG PRS.3SG PST.1SG PST.3SG",
        "cantar canto canta canté cantó; comer como come comí comió; soñar sueño sueña soñé soñó; ir voy va fui fue;"
        "vivir vivo vive viví vivió; pedir pido pide pedí pidió; mirar miro mira miré miró; leer leo lee leí leyó",
    ),
    "Russian": (
        "NOM.SG NOM.PL DAT.SG DAT.PL",
        "стол стол столы столу столам; книга книга книги книге книгам; окно окно окна окну окнам;"
        "день день дни дню дням; человек человек люди человеку людям; море море моря морю морям;"
        "рука рука руки руке рукам",
    ),
    "Swahili": (
        "PRS.1SG PRS.3PL PST.1SG PST.3PL",
        "soma ninasoma wanasoma nilisoma walisoma; pika ninapika wanapika nilipika walipika;"
        "lala ninalala wanalala nililala walilala; imba ninaimba wanaimba niliimba waliimba;"
        "cheza ninacheza wanacheza nilicheza walicheza; fika ninafika wanafika nilifika walifika",
    ),
    "Korean": (
        "PRS.INFM PRS.POL PST.INFM PST.POL",
        "가다 가 갑니다 갔어 갔습니다; 먹다 먹어 먹습니다 먹었어 먹었습니다;"
        "보다 봐 봅니다 봤어 봤습니다; 읽다 읽어 읽습니다 읽었어 읽었습니다;"
        "살다 살아 삽니다 살았어 살았습니다; 웃다 웃어 웃습니다 웃었어 웃었습니다",
    ),
}
CODE_PAGES = {"Finnish": "cp1252", "Spanish": "cp1252", "Russian": "cp1251"}
NOTES = ["ask again", "from the second recording", "rare, and old", "", "", "checked twice", "see page 4"]


class Written(NamedTuple):
    """`forms` are what the file must give, with the tags in capitals."""

    path: str
    forms: set
    encoding: str | None


def written_at_random(chance):
    language = chance.choice(sorted(LANGUAGES))
    cells, words = LANGUAGES[language]
    cells = [tuple(cell.split(".")) for cell in cells.split()]
    words = [word.split() for word in words.split(";")]
    words = chance.sample(words, chance.randint(3, len(words)))
    spelled = chance.choice([str.upper, str.upper, str.lower, str.capitalize])
    shape = chance.choice([_list, _list, _list, _table, _table, _table, _sideways, _sideways, _mixed, _paralex])
    rows, left_out = shape(chance, cells, words, spelled)
    forms = {(word[0], form, cell) for word in words for cell, form in zip(cells, word[1:], strict=True)}
    if shape is not _paralex and chance.random() < 0.3:
        rows = [
            [chance.choice(["My words", f"{language} forms", "Table 3: paradigms"])],
            *[[]] * chance.randint(0, 1),
            *rows,
        ]
    path, encoding = _saved(chance, rows, CODE_PAGES.get(language))
    return Written(
        path, {(lemma, form, frozenset(cell)) for lemma, form, cell in forms if (lemma, cell) not in left_out}, encoding
    )


def _extra_columns(chance, count, has_header):
    """Columns that are not read, each as its title and its cells."""
    numbers = chance.choice(["ID", "no.", "#", "Nr"]), [str(number + 1) for number in range(count)]
    notes = chance.choice(["comment", "Notes", "Bemerkung"]), [chance.choice(NOTES) for _ in range(count)]
    return [column for column in (numbers, notes) if chance.random() < 0.3 - 0.1 * (not has_header)]


def _as_rows(chance, columns, header_rows):
    """The columns in any order. A header may come again, with the columns in a new order."""
    if chance.random() < 0.5:
        chance.shuffle(columns)
    count = len(columns[0][1])
    starts = [0, *[chance.randrange(2, count)] * (header_rows > 0 and chance.random() < 0.25)]
    rows = []
    for start, end in zip(starts, [*starts[1:], count], strict=True):
        if start:
            rows += [[]] * chance.randint(0, 1)
            if header_rows == 1 and chance.random() < 0.5:
                chance.shuffle(columns)
        titles = [
            title if isinstance(title, tuple) else chance.choice([(title, ""), ("", title)]) for title, _ in columns
        ]
        if header_rows == 2:
            upper, lower = map(list, zip(*titles, strict=True))
            is_merged = chance.random() < 0.5
            rows += [[text * (not (is_merged and n and text == upper[n - 1])) for n, text in enumerate(upper)], lower]
        elif header_rows:
            rows.append([title for title, _ in columns])
        rows += [[texts[row] for _, texts in columns] for row in range(start, end)]
    return rows


def _list(chance, cells, words, spelled):
    triples = [(word[0], form, cell) for word in words for cell, form in zip(cells, word[1:], strict=True)]
    kept = triples if chance.random() < 0.6 else chance.sample(triples, chance.randint(len(triples) // 2, len(triples)))
    has_header = chance.random() < 0.6
    titles = chance.choice(
        [
            ("lemma", "form", "tags"),
            ("Lexeme", "Word form", "Features"),
            ("base", "word", "feats"),
            ("Wort", "Gebeugt", "Merkmale"),
        ]
    )
    lemmas, forms, tags = map(list, zip(*kept, strict=True))
    columns = [(titles[0], lemmas), (titles[1], forms)]
    if chance.random() < 0.2:
        columns += [
            (title, [spelled(".".join(cell[part])) for cell in tags])
            for title, part in (("first", slice(-1)), ("second", slice(-1, None)))
        ]
        columns[2:] = [
            (title, [text.replace(".", ";") for text in texts])
            for title, (_, texts) in zip(("tense", "number"), columns[2:], strict=True)
        ]
    else:
        separator = chance.choice([";", ";", "; ", "|"])
        columns.append((titles[2], [separator.join(map(spelled, cell)) for cell in tags]))
    rows = _as_rows(chance, columns + _extra_columns(chance, len(kept), has_header), has_header)
    return rows, {(lemma, cell) for lemma, _, cell in set(triples) - set(kept)}


def _columns_of_forms(chance, cells, words):
    columns, left_out = [], set()
    for place, cell in enumerate(cells, 1):
        texts = [word[place] for word in words]
        if chance.random() < 0.2:
            row = chance.randrange(len(words))
            texts[row] = chance.choice(["", "-", "N/A", "?", "—"])
            left_out.add((words[row][0], cell))
        elif chance.random() < 0.2:
            texts[chance.randrange(len(words))] += chance.choice(["*", " (old)", "†", "[1]"])
        columns.append(texts)
    return columns, left_out


def _table(chance, cells, words, spelled):
    header_rows, sign = chance.choice([1, 1, 2]), chance.choice(". ;_")
    texts, left_out = _columns_of_forms(chance, cells, words)
    titles = [(spelled(sign.join(cell[:-1])), spelled(cell[-1])) for cell in cells]
    columns = list(zip(titles if header_rows == 2 else map(sign.join, titles), texts, strict=True))
    lemmas = chance.choice(["lemma", "Word", "headword", "sana", ""]), [word[0] for word in words]
    return _as_rows(chance, [lemmas, *columns, *_extra_columns(chance, len(words), True)], header_rows), left_out


def _sideways(chance, cells, words, spelled):
    rows, left_out = _table(chance, cells, words, spelled)
    width = max(map(len, rows))
    return [[row[column] if row else "" for row in rows] for column in range(width)], left_out


def _mixed(chance, cells, words, spelled):
    """One feature goes down the rows, and the other across the columns."""
    rows = [(word[0], cells[place][:-1], word[place + 1 : place + 3]) for word in words for place in (0, 2)]
    columns = [
        ("lemma", [lemma for lemma, _, _ in rows]),
        (chance.choice(["case", "tags", "Art"]), [";".join(map(spelled, tags)) for _, tags, _ in rows]),
        *((spelled(cells[place][-1]), [forms[place] for _, _, forms in rows]) for place in (0, 1)),
    ]
    return _as_rows(chance, columns, 1), set()


def _paralex(chance, cells, words, spelled):
    triples = [
        (word[0], spelled(".".join(cell)), form) for word in words for cell, form in zip(cells, word[1:], strict=True)
    ]
    rows = [[f"form_{number}", *triple] for number, triple in enumerate(triples)]
    return [["form_id", "lexeme", "cell", "orth_form"], *rows], set()


def _saved(chance, rows, code_page):
    if chance.random() < 0.1:
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append([text or None for text in row] or [None])
        book.save("forms.xlsx")
        return "forms.xlsx", None
    text, width = io.StringIO(), max(map(len, rows))
    is_padded, quoting = chance.random() < 0.5, chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    writer = csv.writer(
        text, delimiter=chance.choice("\t;,"), lineterminator=chance.choice(["\n", "\r\n", "\r"]), quoting=quoting
    )
    writer.writerows(row + [""] * (width - len(row)) * is_padded for row in rows)
    encoding = chance.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16", code_page or "utf-8"])
    return write("forms.txt", text.getvalue().encode(encoding)), encoding if encoding == code_page else None
