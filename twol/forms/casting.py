"""Gives each column its role, from what its cells hold and what its title says."""

from __future__ import annotations

from collections.abc import Sequence, Set
from functools import partial

from twol.forms.columns import MOSTLY, PERHAPS, Column
from twol.forms.contents import PHRASE, Contents, Given, contents_of
from twol.forms.layout import Layout
from twol.forms.lemmas import lemmas_and_forms, lemmas_of_a_table, titled_lemmas
from twol.forms.likeness import is_like
from twol.forms.survey import Kind
from twol.forms.tags import is_an_analysis, tags_in_title
from twol.forms.terms import FEATURE_TITLES, Role, is_gender, is_part_of_speech, terms_in
from twol.sources.errors import InputError, warn


def find_layout(columns: Sequence[Column], given: Given) -> Layout:
    """Each guess that could be wrong gets a warning, and two readings that are about as likely are an error."""
    contents = contents_of(columns, given)
    if not contents.words:
        raise InputError.at(columns[0].position, "no column seems to have words; give --lemma and --forms")
    layout = _list_of_analyses(contents, given) or (
        _list(contents, given) if _is_list(contents, given) else _table(columns, contents, given)
    )
    layout.pos, layout.cuts, layout.is_unimorph = contents.pos, contents.cuts, contents.is_unimorph
    layout.notes += given[Role.NOTES]
    unnamed = _cast_the_rest(columns, layout)
    is_guessed = layout.lemmas and layout.lemmas.named_role is not Role.LEMMA and not given[Role.LEMMA]
    if is_guessed and len(unnamed) > max(len(layout.forms), 2):
        advice = "give --lemma and --forms, or --words-in if the table is to be read the other way"
        raise InputError.at(unnamed[0].position, f"most columns may have notes, or forms of other words; {advice}")
    for column in unnamed:
        advice = f"if it has word forms, give --forms {column.option}"
        warn(column.position, f"{column.titled_name} is taken for notes; {advice}")
    _check_like_titles(layout, confirmed=given[Role.FORM])
    return layout


def _list_of_analyses(contents: Contents, given: Given) -> Layout | None:
    """The layout of a list such as a transducer prints, with `cat+N+Pl` beside `cats`."""
    columns = [*contents.words, *contents.tags]
    analyses = [column for column in columns if column.share(is_an_analysis) >= MOSTLY]
    if len(columns) != 2 or len(analyses) != 1 or given[Role.LEMMA] or given[Role.TAGS]:
        return None
    forms = next(column for column in columns if column not in analyses)
    return Layout(analyses[0], forms={forms: ()}, tags=analyses)


def _is_list(contents: Contents, given: Given) -> bool:
    words, tags = contents.words, contents.tags
    if len(words) < 2 or len(given[Role.FORM]) > 1 or contents.is_unimorph:
        return contents.is_unimorph and len(given[Role.FORM]) < 2
    # A column of genders says something of each word, and so may stand in a table.
    is_inherent = all(column.share(is_gender) == 1 for column in tags) and not given[Role.TAGS]
    alike = [column for column in words if column.is_like_any(words)]
    if not any(column.title for column in (*words, *tags)):
        return bool(tags or given[Role.TAGS]) and not (is_inherent and len(alike) > 2)
    names_a_cell = any(column.has_tags_as_title and column.named_role is not Role.LEMMA for column in words)
    unknown_titles = sum(bool(column.title) and not column.named_role for column in alike)
    has_lemma_title = any(column.named_role is Role.LEMMA for column in words)
    return not is_inherent and not names_a_cell and unknown_titles + has_lemma_title < 3


def _list(contents: Contents, given: Given) -> Layout:
    words = contents.words
    lemmas, forms = (next(iter(given[role]), None) for role in (Role.LEMMA, Role.FORM))
    others = [column for column in words if column not in (lemmas, forms)]
    if len(others) < (lemmas is None) + (forms is None):
        raise InputError.at(words[0].position, "a list needs both lemmas and forms; give --lemma and --forms")
    if lemmas:
        ranks = {column: (column.named_role is Role.FORM, column.is_like_any([lemmas])) for column in others}
        forms = forms or max(others, key=ranks.__getitem__)
    elif forms:
        lemmas = titled_lemmas(others) or max(others, key=forms.likeness)
    else:
        lemmas, forms = lemmas_and_forms(words[:2] if contents.is_unimorph else words, contents.is_unimorph)
    # Beside a column of all the tags, one for a single feature only repeats it or is a note.
    whole = [x for x in contents.tags if x.named_role is Role.TAGS and x.plain_title not in FEATURE_TITLES]
    return Layout(lemmas, forms={forms: ()}, tags=[*given[Role.TAGS]] or whole or contents.tags)


def _table(columns: Sequence[Column], contents: Contents, given: Given) -> Layout:
    words = contents.words
    candidates = [column for column in words if column.named_role is not Role.NOTES] or words
    lemmas = next(iter(given[Role.LEMMA]), None) or titled_lemmas(candidates) or _names(columns, candidates, given)
    if lemmas is None and (corner := _corner(contents)):
        forms = {column: tags_in_title(column.title) for column in words}
        return Layout(lemma_in_header=corner.title, forms=forms, tags=[*given[Role.TAGS]] or [corner])
    lemmas = lemmas or lemmas_of_a_table(candidates)
    layout = Layout(lemmas, tags=[*given[Role.TAGS]] or _tags_of_rows(contents, lemmas, bool(given[Role.LEMMA])))
    has_header = any(column.title for column in columns)
    empty = [x for x in columns if x.kind is Kind.BLANK and x.title and x.named_role in (None, Role.LEMMA)]
    cells = [x for x in columns if x != lemmas and x not in given[Role.NOTES] and (x in words or x in empty)]
    terms = {term for column in cells if _names_a_cell(column, set()) for term in terms_in(column.title)}
    for column in cells:
        tags = tags_in_title(column.title)
        if has_header and not tags and column not in given[Role.FORM]:
            layout.unread[column] = "the column has no header"
        elif column in given[Role.FORM] or column in empty or _has_forms(column, lemmas, terms, cells):
            layout.forms[column] = tags or (column.label,)
    # The citation form is a form too, if its title names its cell.
    is_a_cell = lemmas.has_tags_as_title and (not lemmas.named_role or lemmas.plain_title == "infinitive")
    if is_a_cell or lemmas in given[Role.FORM]:
        layout.forms[lemmas] = tags_in_title(lemmas.title) or (lemmas.label,)
        layout.forms = dict(sorted(layout.forms.items(), key=lambda item: item[0].number))
    if not layout.forms:
        raise InputError.at(lemmas.position, "no column seems to have word forms; name those that have with --forms")
    if not has_header:
        example = f"`+{next(iter(layout.forms)).label}`"
        warn(lemmas.position, f"there is no header to give tags, so each form is tagged by its place, as in {example}")
    return layout


def _tags_of_rows(contents: Contents, lemmas: Column, is_given: bool) -> list[Column]:
    """The columns of tags that tell the rows of one word apart. Others say something of the whole word."""
    telling = [column for column in contents.tags if column.share(is_gender) < 1]
    is_one_word = bool(lemmas.texts[1:]) and is_like(*lemmas.texts[:2])
    if telling and is_one_word and lemmas.has_tags_as_title and not lemmas.named_role and not is_given:
        advice = "add a column for them, or write a single one above these tags; or give --lemma"
        raise InputError.at(telling[0].position, f"no column seems to have the lemmas; {advice}")
    is_grouped = 3 * len(lemmas.texts) <= 2 * len(lemmas.survey.rows)
    return [column for column in contents.tags if column.varies_within(lemmas) or (is_grouped and column in telling)]


def _names(columns: Sequence[Column], words: Sequence[Column], given: Given) -> Column | None:
    """A column `ID` of mere names has the lemmas, if the user says that all the others have forms."""
    names = [column for column in columns if column.plain_title == "id"]
    return names[0] if names and all(column in (*given[Role.FORM], *names) for column in words) else None


def _corner(contents: Contents) -> Column | None:
    """The column of tags above which the lemma stands, where a block is the paradigm of one word."""
    for column in (column for column in contents.tags if column.title and not column.named_role):
        if all(forms.share(partial(is_like, column.title)) >= PERHAPS for forms in contents.words):
            return column
    return None


def _has_forms(column: Column, lemmas: Column, terms: Set[str], cells: Sequence[Column]) -> bool:
    """`terms` are those in the titles that surely name cells."""
    if column.named_role is Role.NOTES or _has_only_marks(column, lemmas):
        return False
    alike, phrases = column.share_like(lemmas), column.share(PHRASE.search)
    if _names_a_cell(column, terms):
        if alike >= MOSTLY or column.is_like_any(cells):
            return True
    elif terms and phrases >= MOSTLY > column.likeness(lemmas):  # its title is not of the kind that the others have
        return False
    elif alike >= MOSTLY or alike < PERHAPS or phrases > alike + PERHAPS:
        return alike >= MOSTLY
    advice = f"if it has notes, give --notes {column.option}"
    warn(
        column.position, f"{column.titled_name} is taken for word forms, though many are unlike their lemmas; {advice}"
    )
    return True


def _names_a_cell(column: Column, terms: Set[str]) -> bool:
    has_terms = column.has_tags_as_title or not terms.isdisjoint(terms_in(column.title))
    return has_terms and column.named_role is None and not is_part_of_speech(column.title)


def _has_only_marks(column: Column, lemmas: Column) -> bool:
    """Whether it has endings such as `-en`, or a few texts such as `yes` and `no` that many words share."""
    pairs = set(column.beside(lemmas))
    has_few_texts = len({text for _, text in pairs}) <= MOSTLY * len(pairs)
    return has_few_texts or (column.share(lambda text: text[0] in "-~") >= MOSTLY > column.share_like(lemmas))


def _cast_the_rest(columns: Sequence[Column], layout: Layout) -> list[Column]:
    """Make them numbering or notes, and give those that have words under a title which does not say so."""
    cast = {layout.lemmas, layout.pos, layout.cuts, *layout.forms, *layout.tags, *layout.unread, *layout.notes}
    has_header, unnamed = any(column.title for column in columns), []
    for column in (column for column in columns if column not in cast and column.kind not in (Kind.BLANK, Kind.SIGN)):
        if _is_numbering(column):
            layout.numbering.append(column)
        elif not column.title and (has_header or layout.is_unimorph):
            layout.unread[column] = "the column has no header" if has_header else "a triple has three columns"
        else:
            layout.notes.append(column)
            unnamed += [column] * (column.kind is Kind.WORD and not column.named_role)
    return unnamed


def _is_numbering(column: Column) -> bool:
    if column.named_role or column.kind is not Kind.NUMBER:
        return column.named_role is Role.NUMBERING or column.plain_title == "id"
    return column.number == 0 or len(set(column.texts)) == len(column.texts)


def _check_like_titles(layout: Layout, confirmed: Sequence[Column]) -> None:
    """A title that comes twice has variants. When several do, the header has more likely lost its upper row."""
    firsts: dict[frozenset[str], Column] = {}
    pairs = ((firsts.setdefault(frozenset(tags), column), column) for column, tags in layout.forms.items())
    twins = [(first, column) for first, column in pairs if first != column and column not in confirmed]
    differing = sum(2 * sum(a != b for a, b in x.beside(first, whole=True)) > len(first.texts) for first, x in twins)
    for first, column in twins:
        both = f"{first.name} and {column.name} both have the tags of {first.shown}"
        if differing > 1:
            advice = f"rename one if they are different cells, or give --forms {column.label} if they have variants"
            raise InputError.at(column.position, f"{both}; {advice}")
        warn(column.position, f"{both}, so their forms are taken for variants; to keep them apart, rename one")
