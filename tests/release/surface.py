"""What a release offers to programs. Run in a corpus's folder, with that release installed, to record it."""

import inspect
import json
import subprocess
import sys

import invseq_rules
from invseq_rules import testing
from invseq_rules.cli import cli


def parameters(function):
    found = inspect.signature(function).parameters.values()
    return {each.name: [each.kind.name, each.default is not each.empty] for each in found}


def names():
    """The parameters of each public function, class and method, as their kind and whether optional."""
    found = {}
    for module in (invseq_rules, testing):
        for name in module.__all__:
            thing, path = getattr(module, name), f"{module.__name__}.{name}"
            is_class = inspect.isclass(thing)
            handed_out = name == "Claim" or (is_class and issubclass(thing, Exception))
            found[path] = parameters(thing) if name != "hookimpl" and not handed_out else {}
            for member, value in inspect.getmembers(thing) if is_class else ():
                if not member.startswith("_") and not hasattr(Exception, member):
                    found[f"{path}.{member}"] = parameters(value) if inspect.isroutine(value) else {}
    return found


def flags():
    """The options of each command, with their choices."""
    return {
        name: {flag: list(getattr(each.type, "choices", ())) for each in command.params for flag in each.opts}
        for name, command in {"": cli, **cli.commands}.items()
    }


COMMANDS = [
    "validate specs -j1",
    "validate plugin_specs --plugin plugin.py --scheduler threads://here",
    "count 010,102 -n 8",
    "count 011 -n 3 --by zero,asc",
    "guess 001,210",
    "wilf 021 021,201 100,101,201,210 000 -n 12 -j1",
]


def output(command):
    arguments = [sys.executable, "-m", "invseq_rules", *command.split(), "--format", "json"]
    ran = subprocess.run(arguments, capture_output=True)
    return {"exit": ran.returncode, "json": json.loads(ran.stdout)}


if __name__ == "__main__":
    outputs = {command: output(command) for command in COMMANDS}
    print(json.dumps({"names": names(), "flags": flags(), "outputs": outputs}))
