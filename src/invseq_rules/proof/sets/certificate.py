"""The text of a certificate: SMT-LIB that follows from a theorem and a list of steps, and from nothing else.

A step names a position, or asserts an instance of a helper fact. Reading a file takes only the theorem and
the steps from it; the checker writes the rest again, and refuses the file if it says anything different.
"""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from hashlib import sha256
from itertools import accumulate, pairwise, repeat
from typing import Any, NamedTuple

from invseq_rules.core.errors import InputError, shorten
from invseq_rules.proof.sets.expressions import Smt, text
from invseq_rules.proof.sets.theorem import OPENING, Theorem, Theory, one_line

VERSION = 1
MAX_CHARACTERS = 1_000_000
_MAX_NESTING = 20
_TITLE = "; invseq-rules certificate of equal sets, version "
_HEADER = re.compile(
    r"; Theorem\. For all n >= 1, an inversion sequence of length n\n"
    r";   avoids (.+)\n; if and only if it\n;   (fits|avoids) (.+)\n"
)
_BRACKETS = {"(": 1, ")": -1}
_GOAL = "(assert (distinct left right))"
_LEGEND = """\
; Any SMT solver answers "unsat" to this file. `invseq-rules verify` also checks that it says the above.
;
; The entries are (e 1) to (e n). S1, S2, ... are selections: sets of positions i, which may depend on
; numbers a1, a2, ... The first member of S1 is first.S1, or n + 1 if it has none; likewise last.S1,
; first-largest.S1 (the first with the largest entry), and so on; size.S1 is the number of members.
; Beside the definitions we assume only instances of these facts, which hold for all arguments:
;   bounded    0 <= e(i) < i
;   .belongs   such a leader is a member, unless there is none
;   .leads     if i is a member then there is a leader, and i does not come before it in its order
;   .fits      the members lie between the first and the last
"""


class Naming(NamedTuple):
    """The step "let `label` be `term`"."""

    label: str
    term: Smt

    def __str__(self) -> str:
        return f"(define-fun {self.label} () Int {text(self.term)})"


ProofStep = Naming | Smt
Command = tuple[str, ...]


class Damaged(Exception):
    """A certificate says something that neither follows from its theorem nor is a step."""


def write(theory: Theory, cases: Mapping[str, Sequence[ProofStep]]) -> str:
    """The certificate in which each list of steps stands under its comment."""
    patterns, verb, other = theory.theorem
    lines = [
        f"{_TITLE}{VERSION}",
        "; Theorem. For all n >= 1, an inversion sequence of length n",
        f";   avoids {patterns}\n; if and only if it\n;   {verb} {other}\n;",
        _LEGEND,
        "(set-logic QF_UFLIA)",
        *OPENING,
    ]
    known: set[str] = set()
    lines += ["", *theory.introduce(("left",), known), "", *theory.introduce(("right",), known)]
    lines += ["", "; The helper facts that are used below."]
    for step in (step for steps in cases.values() for step in steps):
        lines += theory.introduce(step.term if isinstance(step, Naming) else step, known)
    lines += ["", "; Suppose that e is in one of the two sets and not in the other.", _GOAL]
    for comment, steps in cases.items():
        lines += ["", f"; {comment}"]
        lines += [str(step) if isinstance(step, Naming) else f"(assert {text(step)})" for step in steps]
    body = "\n".join([*lines, "", "; Every case is contradictory.", "(check-sat)", ""])
    return f"{body}{seal(body)}\n"


def seal(certificate: str) -> str:
    """The last line: a checksum, so that even a change that leaves a right proof is noticed."""
    words = [*read_theorem(certificate), *(word for command in commands(certificate) for word in command)]
    return f"; sha256 {sha256(' '.join(words).encode(errors='replace')).hexdigest()}"


def is_sealed(certificate: str) -> bool:
    """Whether `certificate` ends with its checksum."""
    return certificate.rstrip().endswith(f"\n{seal(certificate)}")


def read_theorem(certificate: str) -> Theorem:
    """The theorem at the head of a certificate."""
    if len(certificate) > MAX_CHARACTERS:
        raise InputError(f"a certificate of equal sets has {MAX_CHARACTERS:,} characters at most")
    title, _, rest = certificate.replace("\r\n", "\n").partition("\n")
    if not title.startswith(_TITLE):
        raise InputError(f"this is no certificate of equal sets: its first line is not '{_TITLE}{VERSION}'")
    if (version := title.removeprefix(_TITLE)) != str(VERSION):
        raise InputError(f"the certificate has version '{shorten(version)}', and we read version {VERSION}")
    if not (header := _HEADER.match(rest)) or any(part != one_line(part) for part in header.groups()):
        raise InputError("the certificate does not state its theorem in lines 2 to 5")
    return Theorem(header[1], "fits" if header[2] == "fits" else "avoids", header[3])


@lru_cache(maxsize=2)
def commands(certificate: str) -> tuple[Command, ...]:
    """The words and brackets of each command, without the comments.

    >>> commands("(assert ; why\\n  true)")
    (('(', 'assert', 'true', ')'),)
    """
    words = re.findall(r"[()]|[^\s()]+", re.sub(r";[^\r\n]*", "", certificate))
    depths = accumulate(map(_BRACKETS.get, words, repeat(0)))
    cuts = sorted({0, len(words), *(k for k, depth in enumerate(depths, 1) if depth <= 0)})
    return tuple(tuple(words[start:end]) for start, end in pairwise(cuts))


def read_steps(certificate: str, theory: Theory) -> list[ProofStep]:
    """The steps between the supposition and the last command. Raises `Damaged` at anything else there."""
    found, goal = commands(certificate), ("(", "assert", "(", "distinct", "left", "right", ")", ")")
    if goal not in found:
        raise Damaged(f"it lacks the supposition {_GOAL}")
    if found[-1] != ("(", "check-sat", ")"):
        raise Damaged("it does not end with (check-sat)")
    steps: list[ProofStep] = []
    labels = {"n"}

    def term(tree: Any) -> Smt:
        if isinstance(tree, str) and (tree in labels or re.fullmatch("0|[1-9][0-9]{0,8}", tree)):
            return tree if tree in labels else int(tree)
        name, *arguments = [tree] if isinstance(tree, str) else tree
        selection = theory.selection_of(name)
        counts = (
            [len(selection.parameters) - 1] if selection else {"e": [1], "+": [2], "-": [1, 2]}.get(name, [])
        )
        if len(arguments) not in counts:
            raise ValueError
        return (name, *map(term, arguments))

    def step(tree: Any) -> ProofStep:
        match tree:
            case ["define-fun", str(label), [], "Int", value] if re.fullmatch("p[0-9]+", label):
                if label not in labels:
                    naming = Naming(label, term(value))
                    labels.add(label)
                    return naming
            case ["assert", instance]:
                name, *arguments = [instance] if isinstance(instance, str) else instance
                if (fact := theory.fact(name)) and len(arguments) == len(fact.parameters):
                    return (name, *map(term, arguments))
        raise ValueError

    for command in found[found.index(goal) + 1 : -1]:
        try:
            steps.append(step(_tree(command)))
        except ValueError:
            raise Damaged(
                f"{quoted(command)} neither names a position nor is an instance of a fact"
            ) from None
    return steps


def quoted(command: Command) -> str:
    """A command, for a message."""
    return shorten(ascii(" ".join(command).replace("( ", "(").replace(" )", ")")), 80)


def _tree(command: Command) -> Any:
    """Nested lists, each of which is empty or opens with a word."""
    stack: list[list[Any]] = [[]]
    for word in command:
        if word == "(" and len(stack) <= _MAX_NESTING and (len(stack) == 1 or stack[-1]):
            stack.append([])
        elif word == ")" and len(stack) > 1:
            closed = stack.pop()
            stack[-1].append(closed)
        elif word in "()":
            raise ValueError
        else:
            stack[-1].append(word)
    return stack[0][0]
