"""A stranger's plugin: what it can bring, and what happens when it is at fault."""

import json
import os
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor

import jsonschema
import pytest

from invseq_rules import Av, InputError, InvseqError, validate
from invseq_rules.engine.loading import load_registry
from invseq_rules.testing import assert_agrees_with_enumeration, assert_fails, assert_holds, check

GOOD = "patterns: 010\nterms: [1, 2, 5]"
HEAD = "from invseq_rules import *\n"

EVEN = """
    def check_even(claim):
        counts = claim.counts()
        odd = [n for n in range(claim.value.data, len(counts)) if counts[n] % 2]
        return Verdict.refuted(odd[0], "odd") if odd else Verdict.holds(len(counts) - 1)

    @hookimpl
    def register_rules(register):
        print("chatter")
        register("even_from", Rule(check_even, {"type": "integer"}))
"""

DESCENT = """
    class Descent(Pattern):
        def __str__(self):
            return "descent"

        def occurs_in(self, e):
            return any(a > b for a, b in zip(e, e[1:]))

    @hookimpl
    def register_notations(register):
        register("descent", lambda text: Descent() if text == "descent" else None)
"""


def offering(kind, name, thing, setup=""):
    hook = f"@hookimpl\ndef register_{kind}(register):\n    register({name!r}, {thing})\n"
    return f"{textwrap.dedent(setup)}\n{hook}"


def generator(counts, accepts="True"):
    setup = f"""
        class Mine(Generator):
            def accepts(self, basis):
                return {accepts}

            def counts(self, basis, n, budget):
                return {counts}
    """
    return offering("generators", "mine", "Mine()", setup)


@pytest.fixture
def plugin(write):
    return lambda source, name="mine.py": [write(name, HEAD + textwrap.dedent(source))]


def test_a_new_key_with_its_schema(plugin, cli):
    plugins = plugin(EVEN)
    assert_holds("patterns: 001\neven_from: 2", plugins=plugins)
    assert_fails("patterns: 001\neven_from: {value: 1, source: me}", n=1, plugins=plugins)
    assert "whole number" in check("patterns: 001\neven_from: x", plugins=plugins).results[0].message
    assert "even_from" in json.loads(cli("schema", "--plugin", *plugins).stdout)["properties"]
    assert "mine.py (file)\n  rules: even_from" in cli("--plugin", *plugins, "plugins").stdout
    assert "unknown key" in check("patterns: 001\neven_from: 2").results[0].message


def test_a_pattern_that_only_says_when_it_occurs(plugin, cli):
    plugins = plugin(DESCENT)
    assert Av("descent", plugins=plugins).counts(6) == [1, 1, 2, 5, 14, 42, 132]
    assert cli("list", "descent,000", "-n", 3, "--plugin", *plugins).stdout.split() == [
        *("0,0,1", "0,0,2", "0,1,1", "0,1,2")
    ]
    spec = "patterns: descent\nformula: catalan(n)\nsame_as: 10\nshape: e1 <= ... <= en"
    assert_holds(spec, plugins=plugins)
    assert_fails("patterns: descent\nshape: e1 < ... < en", witness=(0, 0), plugins=plugins)
    with pytest.raises(InputError, match="'positions' cannot count descent"):
        Av("descent", plugins=plugins, generator="positions").count(3)


def test_a_statistic_and_a_map(plugin, cli):
    plugins = plugin(
        offering("statistics", "total", "sum")
        + offering("bijections", "flip", "lambda e: tuple(i - v for i, v in enumerate(e))")
    )
    table = cli("count", "()", "-n", 3, "--by", "total", "--format", "csv", "--plugin", *plugins).stdout
    assert table.endswith("3,0,1\n3,1,2\n3,2,2\n3,3,1\n")
    assert cli("map", "flip", "0021", "--plugin", *plugins).stdout == "0,1,0,2\n"


def test_plugins_work_in_worker_processes_and_keep_out_of_the_results(plugin, write):
    plugins = plugin(EVEN + DESCENT)
    write("specs/a.yaml", "patterns: 001\neven_from: 2")
    write("specs/b.yaml", "patterns: descent\nterms: [1, 2, 5, 15]")
    command = [
        sys.executable,
        "-m",
        "invseq_rules",
        "validate",
        "specs",
        "--format",
        "json",
        "--plugin",
        *plugins,
    ]
    serial, parallel = (subprocess.run([*command, "--jobs", jobs], capture_output=True) for jobs in "12")
    assert parallel.stdout == serial.stdout
    assert [result["status"] for result in json.loads(parallel.stdout)["results"]] == ["pass", "fail"]


def test_a_spec_cannot_ask_for_a_plugin(plugin, write):
    plugin("open('loaded', 'w').close()")
    assert validate(write("a.yaml", GOOD + "\nplugins: [mine.py]")).exit_code == 2
    assert not os.path.exists("loaded")


LOAD_FAULTS = {
    "import no_such_module": "ModuleNotFoundError",
    "def (": "SyntaxError",
    "raise SystemExit(0)": "SystemExit",
    "": "no function marked with @hookimpl",
    "def register_rules(register): pass": "register_rules is not marked",
    "@hookimpl\ndef register_rulez(register): pass": "did you mean 'register_rules'?",
    "@hookimpl\ndef register_rules(registry): pass": "registry",
    "@hookimpl\ndef register_rules(register): 1 / 0": "ZeroDivisionError",
    offering("rules", "terms", "Rule(print, {})"): "'terms' is taken by the plugin 'builtin.terms'",
    offering("rules", "patterns", "Rule(print, {})"): "taken by the spec format",
    offering("rules", "mine", "print"): "cannot be of type builtin_function",
    offering("rules", "mine", "Rule(print, {'type': 'whole'})"): "schema of 'mine' is invalid",
    offering("statistics", "mine", "3"): "cannot be of type int",
}


@pytest.mark.parametrize("source", LOAD_FAULTS, ids=LOAD_FAULTS.values())
def test_a_plugin_that_cannot_load_is_named_and_the_rest_runs(plugin, write, cli, source):
    plugins = plugin(source)
    result = cli("validate", write("a.yaml", GOOD), "--plugin", *plugins)
    assert result.exit_code == 0
    assert "'mine.py' is at fault" in result.stderr
    assert LOAD_FAULTS[source] in result.stderr
    assert "mine.py" in check(GOOD + "\nmine: 1", plugins=plugins).results[0].message
    assert cli("plugins", "--plugin", *plugins).exit_code == 2


def test_a_broken_installed_plugin_is_named(write):
    write("site/broken-1.0.dist-info/METADATA", "Metadata-Version: 2.1\nName: broken\nVersion: 1.0\n")
    write("site/broken-1.0.dist-info/entry_points.txt", "[invseq_rules]\nyan_lin = broken\n")
    write("site/broken.py", "raise RuntimeError('boom')")
    command = [sys.executable, "-m", "invseq_rules", "map", "lehmer", "2,1"]
    result = subprocess.run(command, capture_output=True, text=True, env={**os.environ, "PYTHONPATH": "site"})
    assert (result.returncode, result.stdout) == (0, "0,1\n")
    assert "'yan_lin (broken 1.0)' is at fault: RuntimeError: boom" in result.stderr


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("1 / 0", "raised ZeroDivisionError"),
        ("True", "returned bool"),
        ("[]", "no verdict"),
        ("exit()", "SystemExit"),
    ],
)
def test_a_faulty_rule_is_an_error_and_other_claims_are_checked(plugin, body, cause):
    plugins = plugin(offering("rules", "mine", f"Rule(lambda claim: {body}, {{}})", "from sys import exit"))
    error, other = check("mine: 1\n" + GOOD, plugins=plugins).results
    assert (error.status, error.line, other.status) == ("error", 1, "pass")
    assert "the rule 'mine' of the plugin 'mine.py'" in error.message
    assert cause in error.message


def test_a_pass_without_a_range_is_no_pass(plugin):
    plugins = plugin(offering("rules", "mine", "Rule(lambda claim: Verdict.holds(0), {})"))
    assert check("patterns: 010\nmine: 1", plugins=plugins).exit_code == 2


@pytest.mark.parametrize(
    ("counts", "cause"),
    [
        ("[1, 1, 2, 5, 15, 52, 203]", "counts 52 members of 010 at n = 5; enumeration finds 53"),
        ("[1, 1]", "gave None as the count at n = 2"),
        ("[1.0]", "gave 1.0"),
        ("1 / 0", "raised ZeroDivisionError"),
    ],
)
def test_a_faulty_generator_is_caught(plugin, counts, cause):
    with pytest.raises(InvseqError, match=cause):
        Av("010", generator="mine", plugins=plugin(generator(counts))).count(6)


@pytest.mark.parametrize("source", [generator("1 / 0"), generator("[]", accepts="1 / 0")])
def test_a_generator_that_raises_is_passed_over_and_named(plugin, write, cli, source):
    result = cli("validate", write("a.yaml", GOOD), "--plugin", *plugin(source))
    assert result.exit_code == 0
    assert "the generator 'mine' of the plugin 'mine.py' raised ZeroDivisionError" in result.stderr


def test_a_pattern_that_raises_is_reported_with_its_plugin_and_input(plugin, cli):
    plugins = plugin(DESCENT.replace("return any(", "return 1 / (len(e) - 3) and any("))
    for command in ("count", "list"):
        result = cli(command, "descent", "-n", 3, "--plugin", *plugins)
        assert result.exit_code == 2
        assert "of the plugin 'mine.py' raised ZeroDivisionError" in result.stderr
        assert "(0,0,0)" in result.stderr


def test_a_worker_that_dies_is_an_error(plugin, write):
    plugins = plugin(offering("rules", "mine", "Rule(lambda claim: os._exit(1), {})", "import os"))
    with pytest.raises(InvseqError, match="worker process died"):
        validate([write(name, GOOD + "\nmine: 1") for name in ("a.yaml", "b.yaml")], plugins=plugins, jobs=2)


def test_an_executor_is_chosen_by_its_scheme(plugin, write):
    setup = "from concurrent.futures import ThreadPoolExecutor\nfrom pathlib import Path"
    opener = "lambda address, jobs: Path('opened').write_text(address) and ThreadPoolExecutor(1)"
    plugins = plugin(offering("executors", "threads", opener, setup))
    assert validate(write("a.yaml", GOOD), plugins=plugins, scheduler="threads://here").ok
    assert (plugins[0].parent / "opened").read_text() == "threads://here"
    with pytest.raises(InputError, match="plugins/dask"):
        validate("a.yaml", scheduler="other://here")


def test_the_kit_can_fail(plugin):
    wrong = "patterns: 010\nterms: [1, 3]"
    plugins = plugin(generator("[1] * (n + 1)", accepts="str(basis) != '000'"))
    assert_agrees_with_enumeration("mine", "01", plugins=plugins)
    for assertion, cause in [
        (lambda: assert_holds(wrong), "does not hold"),
        (lambda: assert_holds(GOOD + "\noeis: A999999"), "skip"),
        (lambda: assert_fails(GOOD), "every claim holds"),
        (lambda: assert_fails(wrong + "\nformula: n +"), "error"),
        (lambda: assert_fails(wrong, n=1), "not at 1"),
        (lambda: assert_fails(wrong, witness=(0,)), "the witness is None"),
        (lambda: assert_agrees_with_enumeration("mine", "010", plugins=plugins), "enumeration gives"),
        (lambda: assert_agrees_with_enumeration("mine", "000", plugins=plugins), "declines"),
    ]:
        with pytest.raises(AssertionError, match=cause):
            assertion()


@pytest.mark.parametrize(
    ("kind", "name", "claim"),
    [
        ("bijections", "phi", "bijection: {map: phi, domain: 011, codomain: 011}"),
        ("statistics", "zero", "distribution: {by: zero, formula: 1}"),
        ("statistics", "zero", "distribution: {over: {where: zero = 1}, formula: 2}"),
        ("objects", "trees", "counted_by: trees"),
    ],
)
def test_a_claim_that_uses_a_contested_name_is_an_error(plugin, kind, name, claim):
    taken_first = offering("notations", "mine", "3")
    plugins = plugin(taken_first + offering(kind, name, "lambda e: e"))
    error, other = check(f"{claim}\n{GOOD}", plugins=plugins).results
    assert (error.status, other.status) == ("error", "pass")
    assert f"'mine.py' both have a {load_registry().catalogs[kind].kind} '{name}'" in error.message


def test_a_claim_under_a_contested_key_is_warned_of(plugin):
    (result,) = check(GOOD, plugins=plugin(offering("rules", "terms", "Rule(print, {})"))).results
    assert "mine.py" in result.warnings[0]


def test_a_plugin_keeps_a_name_that_was_free_in_the_first_release(plugin):
    hook = """
        @hookimpl
        def register_rules(register):
            register("egf", Rule(lambda claim: Verdict.holds(7), {}))
            register("shift", Rule(lambda claim: Verdict.holds(3), {}))
    """
    plugins = plugin(offering("statistics", "des", "len", hook))
    spec = "patterns: 001\negf: 1\nshift: 5\nformula: 2^(n-1)\n"
    spec += "distribution: {by: des, formula: chi(k = n) 2^(n-1)}"
    assert [each.checked_to for each in assert_holds(spec, plugins=plugins).results][:2] == [7, 3]


GATHERER = """
    from helper import Note

    @hookimpl
    def register_rules(register):
        check = lambda claim: Verdict.holds(claim.gathered.n if isinstance(claim.gathered, Note) else 0)
        register("noted", Rule(check, {}, gather=lambda fields, folder, settings: Note(fields["value"].data)))
"""
HELPER = offering(
    "statistics",
    "one",
    "len",
    "import dataclasses\nNote = dataclasses.make_dataclass('Note', ['n'])\nNote.__module__ = __name__",
)


def test_plugin_files_import_each_other_and_their_classes_reach_workers(plugin, write):
    plugins = plugin(GATHERER) + plugin(HELPER, "elsewhere/helper.py")
    specs = [write(f"{n}.yaml", f"patterns: 010\nnoted: {n}") for n in (3, 4)]
    with ThreadPoolExecutor(1) as thread:  # beside a thread the workers are spawned, and inherit no module
        report = thread.submit(validate, specs, plugins=plugins, jobs=2).result()
    assert [result.checked_to for result in report.results] == [3, 4]


def test_a_plugin_file_does_not_hide_a_module_of_its_name(plugin):
    assert_holds("patterns: 001\neven_from: 2", plugins=plugin(EVEN, "json.py"))
    assert sys.modules["json"] is json


def test_a_run_leaves_the_registry_as_it_was(plugin):
    plugins = plugin(generator("1 / 0", accepts="str(basis) == '010'"))
    assert list(check(GOOD, plugins=plugins).plugin_faults) == ["mine.py"]
    assert check("patterns: 001\nterms: [1, 2]", plugins=plugins).plugin_faults == {}


def test_our_own_schemas_are_valid():
    for rule in load_registry().rules.values():
        jsonschema.Draft202012Validator.check_schema(rule.schema)
