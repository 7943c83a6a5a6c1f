"""Reads the text of a `formula`, `recurrence`, `gf` or `egf`, and tells which of them a pasted line is."""

import re
from dataclasses import replace
from functools import lru_cache

from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.clauses import read_line
from invseq_rules.language.formulas.definitions import SequenceScope
from invseq_rules.language.formulas.expressions import citing_manual
from invseq_rules.language.formulas.names import A_NUMBER
from invseq_rules.language.formulas.reader import Reader
from invseq_rules.language.formulas.statements import SERIES_KEYS, CountStatement
from invseq_rules.language.formulas.tokens import claiming_credits, flattened, tokenize

_KINDS = {"gf": "an ordinary generating function", "egf": "an exponential generating function"}


@lru_cache(maxsize=16)  # A refuted claim is read again for each other offset.
def read_statement(text: str, key: str) -> CountStatement:
    """The claim `text` under `key`.

    >>> read_statement("b_n = 2b_{n-1} (n > 1), with b_1 = 1.", "recurrence").reading
    'a(n) = 2*a(n - 1) for n > 1; a(1) = 1'
    >>> read_statement("G.f.: z*c(z^2), where c(x) = 1/(1-x).", "gf").reading
    'G.f.: x*(1/(1 - x^2))'
    """
    with citing_manual():
        line = read_line(tokenize(text, credits=True))
        if line.label not in (None, key):
            right = f"put it under '{line.label}'" if line.label in SERIES_KEYS else "that kind is not read"
            raise InputError(
                f"the line is labelled as {_KINDS.get(line.label, 'another kind of series')}: {right}"
            )
        statement = Reader(replace(line, unread=(*line.unread, *claiming_credits(text))), key).statement()
        if key == "formula" and not all(equation.is_explicit for equation in statement.equations):
            raise InputError(
                "the line does not give a(n) by itself, but relates terms: put it under 'recurrence'"
            )
    return replace(
        statement, conjecture=bool(re.search("conjectur|empirical|apparently|appears", text, re.I))
    )


def classify(text: str) -> CountStatement:
    """A pasted line, read under the `key` that it is a claim of. An `InputError` says why it is not read.

    >>> [classify(line).key for line in ("a(n) = 2^n.", "a(n) = 2*a(n-1).", "E.g.f.: exp(2*x).", "1/(1-2x)")]
    ['formula', 'recurrence', 'egf', 'gf']
    """
    with citing_manual():
        tokens = tokenize(text, credits=True)
        if label := read_line(tokens).label:
            return read_statement(text, label if label in SERIES_KEYS else "gf")
    words = {token.text for token in flattened(tokens)}
    named = SequenceScope(tokens, "formula").subject is not None
    if not named and "=" in words and any(map(A_NUMBER.fullmatch, words)):
        raise InputError("the line has no label, and does not mention a(n)")
    errors: dict[str, InputError] = {}
    for key in ("recurrence", "formula", "gf"):
        try:
            statement = read_statement(text, key)
            if key != "recurrence" or not all(equation.is_explicit for equation in statement.equations):
                return statement
        except InputError as error:
            errors[key] = error
    raise errors.get("recurrence" if named else "gf" if "x" in words else "formula", errors["formula"])
