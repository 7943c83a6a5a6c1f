import pytest

PLUGIN = """
from itertools import product
from invseq_rules import Bijection, Family, InputError, hookimpl


class Bits(Family):
    statistics = {"ones": sum, "broken": lambda word: 1 // (len(word) - 2)}

    def of_size(self, n, budget):
        return product((0, 1), repeat=n)


class Twice(Family):
    def of_size(self, n, budget):
        return [(0,) * n] * n


class Raising(Family):
    def of_size(self, n, budget):
        raise KeyError(n)


def shy(e):
    if e == (0, 1, 1):
        raise InputError("two ones are too many")
    return e


@hookimpl
def register_objects(register):
    register("bits", Bits())
    register("twice", Twice())
    register("raising", Raising())


@hookimpl
def register_statistics(register):
    register("total", lambda e: sum(e))
    register("fragile", lambda e: 6 // (sum(e) - 2))
    register("half", lambda e: len(e) / 2)
    register("rises", lambda e: e[-1] > 0)


@hookimpl
def register_bijections(register):
    register("same", lambda e: e)
    register("complement", lambda e: [i - entry for i, entry in enumerate(e)])
    register("cap", lambda e: tuple(min(entry, 1) for entry in e))
    register("reverse", lambda e: e[::-1])
    register("crash", lambda e: e if 6 // (sum(e) - 2) else e)
    register("shy", shy)
    register("folds_late", lambda e: (0,) * 6 if e == (0, 1, 2, 3, 4, 5) else e)
    register("swaps_late", lambda e: (*e[:5], 5 - e[5]) if e[4:-1] == (4,) else e)
    register("nothing", lambda e: None)
    register("as_set", lambda e: set(e))
    register("as_text", lambda e: "abc")
    register("tail", Bijection(lambda e: e[1:], "012,021", "bits"))
    register("misdeclared", Bijection(lambda e: e, "no_such_family"))
"""


@pytest.fixture(scope="session")
def plugins(tmp_path_factory):
    """A researcher's plugin file, with sound and unsound families, statistics and maps."""
    path = tmp_path_factory.mktemp("plugin") / "mine.py"
    path.write_text(PLUGIN)
    return [path]


@pytest.fixture(scope="session")
def registry(plugins):
    from invseq_rules.engine.loading import load_registry
    from invseq_rules.engine.plugin_files import read_plugin_files

    return load_registry(read_plugin_files(plugins))


@pytest.fixture
def error_of(plugins):
    """The one result of a spec, which must be an error."""
    from invseq_rules.testing import check

    def run(spec, **options):
        (result,) = check(spec, plugins=plugins, **options).results
        assert result.status == "error", result
        return result

    return run
