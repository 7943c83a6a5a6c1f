"""Each kind of claim in each bundled spec is edited, and must be refuted where brute force says it fails."""

import json
import operator
import re
from collections import Counter
from functools import cache
from itertools import combinations, groupby, product
from pathlib import Path

import pytest
import yaml

from invseq_rules.testing import check

FILES = sorted((Path(__file__).parents[2] / "specs").glob("*.yaml"))
DEPTH = 6
SEQUENCES = [e for n in range(1, DEPTH + 1) for e in product(*map(range, range(1, n + 1)))]
CONTAINED = {
    e: {"".join(str(sorted(set(three)).index(x)) for x in three) for three in combinations(e, 3)}
    for e in SEQUENCES
}
PATTERNS = sorted(set().union(*CONTAINED.values()))


def members_of(file):
    spec = yaml.load(file.read_text(encoding="utf-8"), yaml.BaseLoader)
    return [{**spec, **member} for member in spec.get("classes", [{}])]


MEMBERS = [member for file in FILES for member in members_of(file)]


def claims(member, key):
    """The claims under `key`, each as a mapping."""
    listed = member[key] if isinstance(member[key], list) else [member[key]]
    return [claim if isinstance(claim, dict) else {"value": claim} for claim in listed]


@cache
def avoiding(*patterns):
    return {e for e in SEQUENCES if CONTAINED[e].isdisjoint(patterns)}


def counts(patterns):
    return Counter(sorted(map(len, avoiding(*patterns))))


def first_of(sequences):
    return min(sequences, key=lambda e: (len(e), e))


# The shapes of the specs and their edited forms, read a second time with regular expressions.

RELATIONS = {
    **dict.fromkeys(["<", "less than", "strictly increase"], operator.lt),
    **dict.fromkeys([">", "greater than", "strictly decrease"], operator.gt),
    **dict.fromkeys(["<=", "at most", "weakly increase"], operator.le),
    **dict.fromkeys([">=", "at least", "weakly decrease"], operator.ge),
    **dict.fromkeys(["=", "equal to", "are equal"], operator.eq),
    **dict.fromkeys(["!=", "are distinct"], operator.ne),
}
RELATION = "(" + "|".join(sorted(RELATIONS, key=len, reverse=True)) + ")"
KIND = r"(entry|repeat|(?:weak|strict) \S+ m\w+)"


def ordered(word, relation):
    return all(RELATIONS[relation](a, b) for a, b in combinations(word, 2))


def positive(e):
    return [x for x in e if x]


def after(e, i):
    return () if i is None else e[i + 1 :]


def first(e, condition):
    return next((i for i, x in enumerate(e) if condition(x)), None)


def is_a(kind, e, i):
    if kind in ("entry", "repeat"):
        return kind == "entry" or e[i] in e[:i]
    strength, way, extremum = kind.split()
    beats = RELATIONS[(">" if "max" in extremum else "<") + ("=" if strength == "weak" else "")]
    return all(beats(e[i], x) for x in (e[:i] if way == "left-to-right" else e[i + 1 :]))


def in_one_block(word, value):
    return [x for x, _ in groupby(word)].count(value) == 1


@cache
def chain_steps(text):
    """Each term of a chain as its link, its letter (None for a number) and its offset."""
    text = re.sub(r"e1 (\S+) e2 \1 \.\.\.", r"e1 \1 ...", text)
    text = re.sub(r"(e2) (\S+) e3 \2 \.\.\.", r"\1 \2 ...", text)
    text = re.sub(r"(e\((.)\+1\)) (\S+) e\(\2\+2\) \3 \.\.\.", r"\1 \3 ...", text)
    text = re.sub(r"(e([ts])) (\S+) e\(\2\+1\) \3 \.\.\.", r"\1 \3 ...", text)
    steps = re.findall(r"(?:([<>=]+) (\.\.\. \S+ )?)?(e?)\(?([tsn]?)([+-]?\d*)(?<=\w)\)?", text)
    return [
        (sign, bool(run), letter if e else None, int(k or 0))
        for sign, run, e, letter, k in steps
        if letter or k
    ]


def matches(text, e, t, s):
    entry, at = dict(enumerate(e, 1)), {"": 0, "n": len(e), "t": t, "s": s}
    start = left = None
    for sign, is_run, letter, offset in chain_steps(text):
        end = None if letter is None else at[letter] + offset
        if is_run and (end < start or not ordered(e[start - 1 : end], sign)):
            return False
        if end is not None and end not in entry:
            return end > 0
        right = offset if end is None else entry[end]
        if sign and not is_run and not RELATIONS[sign](left, right):
            return False
        start, left = end, right
    return True


CLAUSES = {
    rf"(0 = .*) and ei {RELATION} ej for t <= i < j <= n": lambda e, chain, relation: any(
        matches(chain, e, t, t) and ordered(e[t - 1 :], relation) for t in range(1, len(e) + 1)
    ),
    r"(e1 [-+<>=(). \dents]*[\dn)])": lambda e, chain: any(
        matches(chain, e, t, s)
        for t in range(1, len(e) + 1)
        for s in range(t, 1 + (len(e) if "s" in chain else t))
    ),
    rf"the positive entries {RELATION}": lambda e, relation: ordered(positive(e), relation),
    rf"the entries that are not {KIND} {RELATION}": lambda e, kind, relation: ordered(
        [x for i, x in enumerate(e) if not is_a(kind, e, i)], relation
    ),
    rf"(after|before) each {KIND}, the entries {RELATION} it {RELATION}": lambda e, side, kind, size, order: (
        all(
            ordered([y for y in (e[:i] if side == "before" else e[i + 1 :]) if RELATIONS[size](y, x)], order)
            for i, x in enumerate(e)
            if is_a(kind, e, i)
        )
    ),
    rf"each {KIND} is a {KIND}(?: or a {KIND})?": lambda e, kind, one, other: all(
        is_a(one, e, i) or is_a(other or one, e, i) for i in range(len(e)) if is_a(kind, e, i)
    ),
    rf"each entry that is not a {KIND} occurs exactly once": lambda e, kind: all(
        is_a(kind, e, i) or e.count(x) == 1 for i, x in enumerate(e)
    ),
    rf"for all i: ei is a {KIND} or a {KIND} or the entries greater than ei are equal": lambda e, a, b: all(
        is_a(a, e, i) or is_a(b, e, i) or len({y for y in e if y > x}) <= 1 for i, x in enumerate(e)
    ),
    rf"for all i: the entries equal to ei are adjacent among the entries {RELATION} ei": lambda e, size: all(
        in_one_block([y for y in e if RELATIONS[size](y, x)], x) for x in e
    ),
    "equal (positive )?entries are adjacent": lambda e, only_positive: all(
        in_one_block(e, x) for x in e if x or not only_positive
    ),
    rf"after the first positive entry each entry is 0 or {RELATION} it": lambda e, size: all(
        RELATIONS[size](x, positive(e)[0]) for x in positive(e)[1:]
    ),
    "no value occurs three times": lambda e: max(map(e.count, e)) < 3,
    "there are at most two zeros": lambda e: e.count(0) <= 2,
    "there is at most one zero after the first positive entry": lambda e: (
        after(e, first(e, bool)).count(0) <= 1
    ),
    "there are at most two distinct positive values": lambda e: len(set(e)) <= 3,
    "if there are exactly two distinct positive values then .*": lambda e: (
        len(set(e)) != 3 or len(set(e[e.index(min(positive(e))) :])) == 1
    ),
    "each positive value less than the largest entry occurs exactly once": lambda e: all(
        e.count(x) == 1 for x in e if 0 < x < max(e)
    ),
    "for all i < j: if ei = ej > 0 then .*": lambda e: all(
        len(set(e[j:])) == 1 for j, x in enumerate(e) if x and x in e[:j]
    ),
    "no zero is after an entry greater than the smallest positive entry": lambda e: (
        0 not in after(e, first(e, lambda x: x > min(positive(e), default=0)))
    ),
    "no zero is after a positive repeat": lambda e: all(
        0 not in e[j:] for j, x in enumerate(e) if x and x in e[:j]
    ),
}
EDITS = [
    ("weakly", "strictly"),
    ("strictly", "weakly"),
    ("weak ", "strict "),
    ("strict ", "weak "),
    ("entries are distinct", "entries are equal"),
    ("are equal", "are distinct"),
    ("equal to it", "at most it"),
    ("equal entries", "equal positive entries"),
    ("at most ei", "at least ei"),
    ("at least ei", "at most ei"),
    ("!=", "<"),
    ("= ... =", "<= ... <="),
    ("< ... <", "> ... >"),
    ("<= ... <=", "< ... <"),
]


@cache
def fitting(text):
    """The sequences of a shape that is a row of clauses, all joined by "and" or all by "or"."""
    for clause, meaning in CLAUSES.items():
        if match := re.fullmatch(rf"{clause}(?: (and|or) (.*))?", text):
            *words, connective, rest = match.groups()
            found = {e for e in SEQUENCES if meaning(e, *words)}
            return (
                found if not rest else found & fitting(rest) if connective == "and" else found | fitting(rest)
            )
    raise AssertionError(f"this test cannot read '{text}'")


def test_the_specs_hold_every_pair_under_its_label():
    assert len(FILES) == 48
    assert sorted(tuple(sorted(member["patterns"])) for member in MEMBERS) == list(combinations(PATTERNS, 2))
    assert len({member["label"] for member in MEMBERS}) == 78
    assert all(member["label"].rstrip("ABCDEF") == member["terms"][7] for member in MEMBERS)
    assert sum("oeis" in members_of(file)[0] for file in FILES) == 43


# Each edit gives the edited claim, and the fields of its refutation.


def wrong_count(n, claimed, actual):
    return {"n": n, "claimed": str(claimed), "actual": str(actual)}


def wrong_set(one, other):
    witness = first_of(one ^ other)
    return {"n": len(witness), "witness": witness}


def shifted(count, start=1):
    """The refutation of a claim that gives count(n + 1) for count(n)."""
    n = next(n for n in range(start, DEPTH) if count[n + 1] != count[n])
    return wrong_count(n, count[n + 1], count[n])


def edit_term(member, count):
    n = 1 + MEMBERS.index(member) % DEPTH
    terms = [int(term) + (k == n) for k, term in enumerate(member["terms"], 1)]
    return terms, wrong_count(n, count[n] + 1, count[n])


def edit_formula(member, count):
    claim = claims(member, "formula")[0]
    text, start = re.sub(r"(?<![a-z])n(?![a-z])", "(n+1)", claim["value"]), int(claim.get("from", 1))
    return {"value": text, "from": start}, shifted(count, start)


def edit_gf(member, count):
    text = claims(member, "gf")[0]["value"]
    edited = text.replace("F", "(F - x^5)") if "=" in text else f"{text} + x^5"
    return edited, wrong_count(5, count[5] + 1, count[5])


def edit_shift(member, count):
    return {"id": member["oeis"]["id"], "shift": int(member["oeis"]["shift"]) + 1}, shifted(count)


def edit_relation(member, _count):
    text, members = claims(member, "shape")[0]["value"], avoiding(*member["patterns"])
    assert fitting(text) == members
    edited = next(e for old, new in EDITS if fitting(e := text.replace(old, new, 1)) != members)
    return edited, wrong_set(fitting(edited), members)


EDITORS = {
    "terms": edit_term,
    "formula": edit_formula,
    "gf": edit_gf,
    "oeis": edit_shift,
    "shape": edit_relation,
}


def with_edited_claims(member):
    edits = {key: edit(member, counts(member["patterns"])) for key, edit in EDITORS.items() if key in member}
    spec = {"patterns": member["patterns"], **{key: claim for key, (claim, _) in edits.items()}}
    return spec, {key: refutation for key, (_, refutation) in edits.items()}


def with_an_edited_pattern(member):
    kept, count = member["patterns"][0], counts(member["patterns"])
    edited = next([kept, other] for other in PATTERNS if other != kept and counts([kept, other]) != count)
    n = next(n for n in count if counts(edited)[n] != count[n])
    sets = wrong_set(avoiding(*edited), avoiding(*member["patterns"]))
    refutations = {"terms": wrong_count(n, count[n], counts(edited)[n]), "shape": sets, "same_as": sets}
    keys = refutations.keys() & member.keys()
    return {"patterns": edited, **{key: member[key] for key in sorted(keys)}}, {
        k: refutations[k] for k in keys
    }


@pytest.mark.parametrize("mutate", [with_edited_claims, with_an_edited_pattern])
def test_every_edit_is_refuted_at_the_right_place(mutate):
    specs, refutations = zip(*map(mutate, MEMBERS), strict=True)
    report = check("\n---\n".join(map(json.dumps, specs)), terms=DEPTH, depth=DEPTH)
    for k, (member, expected) in enumerate(zip(MEMBERS, refutations, strict=True)):
        for key, fields in expected.items():
            results = [result for result in report.results if (result.line, result.check) == (2 * k + 1, key)]
            assert results, (member["label"], key)
            for result in results:
                found = {name: getattr(result, name) for name in fields}
                assert (result.status, found) == ("fail", fields), (member["label"], result.message)
