"""The results of paradigm tests as text, as data, for JUnit and as a page."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import Any
from xml.etree import ElementTree

from twol.checking import Cause, CheckReport, Repair, Result
from twol.report.data import position_data
from twol.report.text import BAD, BLANK, GOOD, PLAIN, QUIET, TITLE, Line
from twol.sources.errors import count_of

_RESULTS_SHOWN, _FORMS_SHOWN = 3, 6


def fault_text(result: Result) -> str:
    unanalysed = [form for form in result.unanalysed if form not in result.missing]
    misanalysed = [form for form in result.misanalysed if form not in result.extra]
    parts = {"lacks": result.missing, "gives": result.extra, "does not analyse": unanalysed, "analyses": misanalysed}
    listed = (
        (verb, ", ".join(forms[:_FORMS_SHOWN]) + ", ..." * (len(forms) > _FORMS_SHOWN)) for verb, forms in parts.items()
    )
    return "; ".join(f"{verb} {forms}" for verb, forms in listed if forms)


def _headline(cause: Cause) -> str:
    return cause.message + (f" ({cause.position})" if cause.position else "")


def check_lines(report: CheckReport, everything: bool) -> Iterator[Line]:
    for cause in report.causes:
        yield f"{count_of(len(cause.results), 'test')}: {_headline(cause)}", BAD
        for number, result in enumerate(cause.results if everything else cause.results[:_RESULTS_SHOWN]):
            yield f"    {result.test.position}: {result.test.analysis} {fault_text(result)}", PLAIN
            if cause.detail and not number:
                yield f"        {cause.detail}", QUIET
        if not everything and len(cause.results) > _RESULTS_SHOWN:
            yield f"    ... and {len(cause.results) - _RESULTS_SHOWN:,} more (-v lists them)", QUIET
        yield BLANK
    failed = len(report.failed)
    counts = f"{count_of(len(report.results), 'test')}, {len(report.results) - failed:,} passed, {failed:,} failed"
    yield (
        f"Summary: {counts}" + f", for {count_of(len(report.causes), 'cause')}" * bool(failed),
        BAD if failed else GOOD,
    )


def repair_lines(repair: Repair, name: str, everything: bool) -> Iterator[Line]:
    styles = {"+": GOOD, "-": BAD, "@": QUIET}
    for line in repair.difference(name).splitlines():
        yield line, TITLE if line.startswith(("+++", "---")) else styles.get(line[:1], PLAIN)
    failed = sum(not result.passed for result in repair.before)
    lexical = {id(result) for cause in repair.after.causes if cause.in_lexicon for result in cause.results}
    yield f"Mended {len(repair.mended):,} of {count_of(failed, 'failing test')}.", TITLE
    if lexical:
        yield f"The fault of {len(lexical):,} lies in the lexicon, which no change to the rules should mend.", PLAIN
    yield from [BLANK] * (not repair.after.passed)
    yield from check_lines(repair.after, everything)


def _causes_by_result(report: CheckReport) -> dict[int, list[int]]:
    found: dict[int, list[int]] = {id(result): [] for result in report.results}
    for number, cause in enumerate(report.causes):
        for result in cause.results:
            found[id(result)].append(number)
    return found


def check_data(report: CheckReport, repair: Repair | None = None) -> dict[str, Any]:
    numbers = _causes_by_result(report)
    causes = [
        {
            "kind": own.kind,
            "message": own.message,
            "detail": own.detail,
            **position_data(own.position),
            "count": len(own.results),
            "in_lexicon": own.in_lexicon,
        }
        for own in report.causes
    ]
    return {
        "passed": report.passed,
        "test_count": len(report.results),
        "failed_count": len(report.failed),
        "tests": [{**_result_data(result), "causes": numbers[id(result)]} for result in report.results],
        "causes": causes,
        **({"mended_count": len(repair.mended), "difference": repair.difference()} if repair else {}),
    }


def _result_data(result: Result) -> dict[str, Any]:
    test = result.test
    faults = {name: list(getattr(result, name)) for name in ("missing", "extra", "unanalysed", "misanalysed")}
    return {
        "section": test.section,
        "analysis": test.analysis,
        **position_data(test.position),
        "forms": list(test.forms),
        "forbidden": list(test.forbidden),
        "passed": result.passed,
        "generated": None if result.generated is None else list(result.generated),
        **faults,
    }


def _file_of(result: Result) -> str:
    return result.test.position.file if result.test.position else ""


def junit_text(report: CheckReport) -> str:
    """A suite for each file, and a case for each analysis."""

    def counts(results: list[Result]) -> dict[str, str]:
        return {"tests": str(len(results)), "failures": str(sum(not own.passed for own in results)), "errors": "0"}

    numbers, root = _causes_by_result(report), ElementTree.Element("testsuites", counts(list(report.results)))
    for file, group in groupby(report.results, _file_of):
        results = list(group)
        suite = ElementTree.SubElement(root, "testsuite", {"name": file, **counts(results)})
        for result in results:
            test = result.test
            case = ElementTree.SubElement(suite, "testcase", classname=test.section, name=test.analysis, file=file)
            case.attrib |= {"line": str(test.position.line)} if test.position and test.position.line else {}
            if not result.passed:
                failure = ElementTree.SubElement(case, "failure", message=fault_text(result))
                failure.text = "\n".join(_headline(report.causes[number]) for number in numbers[id(result)])
    ElementTree.indent(root)
    return ElementTree.tostring(root, "unicode", xml_declaration=True) + "\n"


def check_page(report: CheckReport) -> str:
    from twol.display.pages import render_checks

    numbers = _causes_by_result(report)
    by_section = groupby(report.results, lambda result: (_file_of(result), result.test.section))
    paradigms = [(*key, [(own, fault_text(own), numbers[id(own)]) for own in results]) for key, results in by_section]
    paradigms.sort(key=lambda paradigm: all(result.passed for result, _, _ in paradigm[2]))
    return render_checks(report=report, paradigms=paradigms)
