"""A proof of counts for a reader: the theorem, the rule, the system, its solution, and what was checked."""

import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from flint import fmpz_poly

from invseq_rules.core.budget import Budget
from invseq_rules.core.patterns import Basis
from invseq_rules.language.formulas.polynomials import power_text, sum_text
from invseq_rules.language.formulas.writing import expanded, factored, over
from invseq_rules.language.recurrences.succession_rules import ONE, ZERO, Child, SuccessionRule, label_text
from invseq_rules.proof.series import Proof
from invseq_rules.proof.series.checker.reading import Data
from invseq_rules.proof.series.checker.system import ChildRun, System
from invseq_rules.proof.series.field import MARKS


class Prose(NamedTuple):
    """A paragraph, in which mathematics stands between dollar signs."""

    text: str
    heading: str = ""


class Display(NamedTuple):
    """`left = right`. With `is_formula`, the right side is in the notation of formulas."""

    left: str
    right: str
    is_formula: bool = False


Paragraph = Prose | Display | SuccessionRule


def steps(basis: Basis, proof: Proof, checked_to: int) -> Iterator[Paragraph]:
    """The parts of the note, in order."""
    data = json.loads(proof.certificate.text)
    left, _, right = proof.gf.rpartition(" = ")
    verb = "satisfies" if left else "is"
    yield Prose(f"The generating function of Av({basis}), from $n = 0$, {verb}", "Theorem")
    yield Display(left or "F", right, is_formula=not left)
    yield Prose(f"Its terms begin {', '.join(map(str, proof.series.terms(9)))}.")
    if proof.rule is None:
        yield from _kernel(data)
    elif proof.rule.root is None:
        yield Prose("No sequence of length 1 is in the class.", "Proof")
        return
    else:
        yield Prose(
            "Each sequence is a child of the one without its last entry. Its label records what the sequence "
            "forbids, and the parameters count values that may still follow. This rule is derived from the "
            "patterns, for all $n$. The root is the sequence of length 1.",
            "The rule",
        )
        yield proof.rule
        yield from (_descendants if data["method"] == "descendants" else _nodes)(proof.rule, data)
    yield Prose(
        "So this is the solution, and it gives the $F$ of the theorem. Identities checked in exact "
        f"arithmetic: {proof.identities}. Apart from the proof, listing the class gives the same "
        f"counts up to $n = {checked_to}$."
    )


def _element(data: Data, sign: int = 1) -> str:
    rows = [sign * fmpz_poly(row) for row in data["top"]]
    terms = [(int(c), power_text("x", power)) for power, c in enumerate(rows[0].coeffs()) if c]
    terms += [factored(row, "x", power_text("y", power)) for power, row in enumerate(rows) if power and row]
    return over(terms, fmpz_poly(data["bottom"]), "x") if terms else "0"


def _field(data: Data) -> Iterator[Paragraph]:
    if data["field"] is None:
        yield Prose("Here is a solution in rational functions.", "The solution")
    elif data["field"] == data["series"]:
        first = ", ".join(map(str, [*data["field"]["terms"], "..."]))
        root = f"the one power series that satisfies the theorem's equation and begins {first}"
        yield Prose(f"Let $y$ be {root} Here is a solution.", "The solution")
    elif data["method"] == "kernel":
        first, rows = ", ".join(map(str, [*data["field"]["terms"], "..."])), data["field"]["equation"]
        yield Prose(f"Let $y$ be the one power series that begins {first} and satisfies", "The solution")
        yield Display(_element({"top": rows, "bottom": [1]}), "0")
    else:
        yield Prose("Here is a solution, in which", "The solution")
        yield Display("y", f"sqrt({expanded(-fmpz_poly(data['field']['equation'][0]), 'x')})", True)


def _kernel(data: Data) -> Iterator[Paragraph]:
    yield Prose(
        "A word is its first value, then a word on the values from that one up, and then a rest that is "
        "empty or starts lower. Each $A_k$ counts the words that one kind of prefix allows and that leave "
        "one kind of constraint on what follows. There $x$ marks the length, and $u$ the size of the one "
        "range of values that is not bounded. Let $D_k = (A_k - A_k(0))/u$. This system is derived from the "
        "patterns, for all $n$, and $F$ is $A_0$ at $u = 0$.",
        "The system",
    )
    yield from (Display(*line.split(" = ")) for line in data["system"])
    yield from _field(data)
    for number, point in enumerate(data["points"], 1):
        more = f" modulo $t^{point['order']}$" * (point["order"] > 1)
        yield Prose(f"Put $u = u_{number}{' + t' * bool(more)}$. Then{more}")
        yield Display(f"u_{number}", _element(point["u"]), True)
        for k, jet in enumerate(point["values"]):
            for power, value in enumerate(jet):
                yield Display(f"[t^{power}] " * bool(more) + f"A_{k}", _element(value), True)
    yield Prose(
        "No series above has a negative power of $x$, and no $u$ has a constant term. The values at each "
        "$u$ satisfy their own equations, which have one solution in power series. Where they give all "
        "coefficients of another equation, put $A_k = A_k(0) + u D_k$ in it. These equations are linear, "
        "and elimination gives $A_0(0)$.",
        "The check",
    )


def _f(name: str, arguments: Sequence[object]) -> str:
    return label_text(f"f_{name}" if name else "f", arguments)


def _summand(child: Child) -> str:
    text, times = _f(child.name, child.arguments), str(child.multiplicity).replace("*", "")
    if child.multiplicity != ONE:
        text = f"{times if times.isalnum() else f'({times})'} {text}"
    if child.loop:
        text = "Sum_{{{}={}..{}}} {}".format(*child.loop, text)
    return f"[{child.condition}] {text}" if child.condition else text


def _letters(rule: SuccessionRule, case: Data) -> tuple[list[object], list[str]]:
    """The arguments of a case, with letters for the free ones; and those letters."""
    letters = next(
        production.parameters for production in rule.productions if production.name == case["label"]
    )
    pairs = list(zip(letters, case["arguments"], strict=True))
    return [p if value is None else value for p, value in pairs], [p for p, value in pairs if value is None]


def _descendants(rule: SuccessionRule, data: Data) -> Iterator[Paragraph]:
    assert rule.root is not None
    yield Prose(
        "Let $f$ count the descendants of a node, itself included, by their depth. Then", "The system"
    )
    yield Display("F", f"1 + x {_summand(rule.root)}")
    for name, parameters in dict.fromkeys((p.name, p.parameters) for p in rule.productions):
        children = [p.child for p in rule.productions if p.name == name and p.child.multiplicity != ZERO]
        total = " + ".join(map(_summand, children))
        yield Display(_f(name, parameters), f"1 + x ({total})" if children else "1")
    brackets = " A condition in brackets is 1 or 0." * any(p.child.condition for p in rule.productions)
    yield Prose(
        f"Each power of $x$ follows from the one before, so one family of power series solves this.{brackets}"
    )
    yield from _field(data)
    factors: list[list[tuple[int, str]]] = []
    constants = 0
    for factor in data["factors"]:
        factors.append([])
        for coefficient in factor:
            if (text := _element(coefficient, -1)) not in ("0", "1"):
                constants += 1
                yield Display(f"c_{constants}", text, True)
            factors[-1].append((-int(text), "") if text in ("0", "1") else (-1, f"c_{constants}"))
    if factors:
        yield Prose("The operator $S_p$ adds 1 to $p$, and likewise for other letters.")
    for case in data["cases"]:
        arguments, free = _letters(rule, case)
        for letter, own in zip(free, case["recurrences"], strict=True):
            operator = " ".join(_operator(factors[k], f"S_{letter}", n) for k, n in Counter(own).items())
            yield Display(f"{operator} {_f(case['label'], arguments)}", "0")
        box = product(*(range(sum(len(factors[k]) for k in own)) for own in case["recurrences"]))
        for point, value in zip(box, case["values"], strict=True):
            at = dict(zip(free, point, strict=True))
            yield Display(_f(case["label"], [at.get(str(a), a) for a in arguments]), _element(value), True)
    in_boxes = (
        " The difference of the two sides of an equation satisfies a recurrence in each letter, so it "
        "vanishes everywhere if it does on a box with the orders of those recurrences as its sides."
    )
    yield Prose(
        "The root and all children of these labels are among them, and no series above has a negative power "
        f"of $x$.{in_boxes * bool(factors)} The system holds{' on those boxes' * bool(factors)}.",
        "The check",
    )


def _operator(lower: list[tuple[int, str]], shift: str, power: int) -> str:
    terms = [(sign, f"{name} {power_text(shift, k)}".strip()) for k, (sign, name) in enumerate(lower)]
    text = sum_text([(1, power_text(shift, len(lower))), *reversed(terms)])
    return power_text(text if text == shift else f"({text})", power)


def _monomial(powers: Sequence[int]) -> str:
    pairs = zip(MARKS, powers, strict=False)
    return " ".join(power_text(mark, k) if k > 0 else f"{mark}^({k})" for mark, k in pairs if k)


def _children(name: str, marks: int, run: ChildRun) -> str:
    def put(series: str, arguments: Sequence[Sequence[int]]) -> str:
        images = [_monomial([form[k] for form in arguments]) or "1" for k in range(marks)]
        return f"{_monomial([form[-1] for form in arguments])} {label_text(series, images)}".strip()

    if any(run.stride):
        return f"({put(name, run.firsts)} - {put(name, run.ends)})/(1 - {_monomial(run.stride)})"
    names = [*(f"D_{mark} {name}" for mark in MARKS[:marks]), name]
    return sum_text((factor, put(series, run.lows)) for factor, series in zip(run.size, names, strict=True))


def _polynomial(terms: list[Data]) -> str:
    texts = []
    for term in terms:
        text, marks = _element(term["coefficient"]), _monomial(term["powers"])
        text = f"({text})" if marks and re.search("[ /]", text) else text
        texts.append(f"{text} {marks}".strip().removeprefix("1 " if marks else ""))
    return " + ".join(texts).replace("+ -", "- ") or "0"


def _nodes(rule: SuccessionRule, data: Data) -> Iterator[Paragraph]:
    system = System(rule, data, Budget())
    names = [label_text(f"G_{k}", MARKS[:marks]) for k, marks in enumerate(system.dimensions, 1)]
    labels = [label_text(case["label"], _letters(rule, case)[0]) for case in data["cases"]]
    meanings = ", ".join(
        f"${name}$ those labelled ${label}$" for name, label in zip(names, labels, strict=True)
    )
    runs = [(parent, run) for parent, own in enumerate(system.runs) for run in own]
    is_derived = any(any(run.size[:-1]) and not any(run.stride) for _, run in runs)
    yield Prose(
        f"Count the nodes by length, and mark the letters of a label in turn by $u$, $v$, and so on: "
        f"{meanings}. {'The operator $D_u$ multiplies each term by its power of $u$. ' * is_derived}Then",
        "The system",
    )
    at_one = (label_text(f"G_{k}", "1" * marks) for k, marks in enumerate(system.dimensions, 1))
    yield Display("F", " + ".join(["1", *at_one]))
    for case, name in enumerate(names):
        terms = [_children(f"G_{k + 1}", system.dimensions[k], run) for k, run in runs if run.target == case]
        terms = [_monomial(system.start) or "1"] * (case == system.root) + terms
        yield Display(name, f"x ({' + '.join(terms)})")
    yield Prose(
        "Each power of $x$ follows from the one before, so one family of power series with polynomial "
        "coefficients solves this."
    )
    yield from _field(data)
    for k, (name, case) in enumerate(zip(names, data["cases"], strict=True), 1):
        yield Display(name, f"N_{k}/(1 - x M_{k})")
        yield Display(f"N_{k}", _polynomial(case["numerator"]))
        yield Display(f"M_{k}", _polynomial(case["denominator"]))
    yield Prose(
        "The root and all children of these labels are among them. No coefficient above has a negative power "
        "of $x$, so each $G$ is a power series with polynomial coefficients. Each equation of the system "
        "holds as an identity of quotients.",
        "The check",
    )
