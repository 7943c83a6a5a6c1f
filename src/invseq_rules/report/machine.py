"""The reports for programs: JSON, and JUnit XML for CI."""

import json
from collections import Counter
from xml.etree import ElementTree

from invseq_rules.core.results import Result
from invseq_rules.report.escaping import printable
from invseq_rules.report.model import Report
from invseq_rules.report.outline import finding, other_reading, place

_JUNIT_TAGS = {"fail": "failure", "error": "error", "skip": "skipped"}
_JUNIT_TOTALS = {"failures": "failure", "errors": "error", "skipped": "skipped"}


def render_json(report: Report) -> str:
    """One object, with each result on a line of its own."""
    results = ",\n  ".join(json.dumps(_fields(result)) for result in report.results)
    faults = json.dumps(dict(report.plugin_faults))
    return f'{{"ok": {json.dumps(report.ok)},\n "plugin_faults": {faults},\n "results": [\n  {results}]}}'


def _fields(result: Result) -> dict[str, object]:
    return {
        "file": result.file,
        "line": result.line,
        "class": result.class_name,
        "label": result.label,
        "check": result.check,
        "status": result.status,
        "checked_to": result.checked_to,
        "n": result.n,
        "witness": result.witness,
        "positions": result.positions,
        "claimed": result.claimed,
        "actual": result.actual,
        "generator": result.generator,
        "source": result.source,
        "conjecture": result.conjecture,
        "message": result.message or finding(result),
        "reading": result.reading,
        "warnings": result.warnings,
        "proved": result.proved,
    }


def render_junit(report: Report) -> str:
    """A test suite for each file and a test case for each result. It is red whenever the run is."""
    root = ElementTree.Element("testsuites", name="invseq-rules")
    suites: dict[str, ElementTree.Element] = {}
    names: Counter[tuple[str, str]] = Counter()
    skips_fail = report.strict or report.tally("skip") == len(report.results)
    for result in report.results:
        file = printable(result.file)
        if file not in suites:
            suites[file] = ElementTree.SubElement(root, "testsuite", name=file)
        name = " ".join(
            filter(None, [result.class_name, result.check, f"(line {result.line})" if result.line else ""])
        )
        names[file, name] += 1
        name += f" #{names[file, name]}" * (names[file, name] > 1)
        case = ElementTree.SubElement(
            suites[file], "testcase", classname=file, name=printable(name), file=file
        )
        remarks = [f"read as: {reading}"] if (reading := other_reading(result)) else []
        remarks += (f"warning: {text}" for text in result.warnings)
        text = "\n".join(map(printable, [f"{place(result)}: {finding(result)}", *remarks]))
        if tag := _JUNIT_TAGS.get("fail" if skips_fail and result.status == "skip" else result.status):
            ElementTree.SubElement(case, tag, message=printable(result.message)).text = text
        else:
            ElementTree.SubElement(case, "system-out").text = text
    for group in (root, *suites.values()):
        for total, tag in {"tests": "testcase", **_JUNIT_TOTALS}.items():
            group.set(total, str(len(group.findall(f".//{tag}"))))
    ElementTree.indent(root)
    document: bytes = ElementTree.tostring(root, encoding="us-ascii", xml_declaration=True)
    return document.decode()
