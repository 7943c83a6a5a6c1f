"""From the parse tree of a sentence in words to a statement."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from lark import Token

from invseq_rules.core.errors import InputError
from invseq_rules.language.shapes.chains import read_term
from invseq_rules.language.shapes.logic import (
    ORIGIN,
    And,
    AtLeast,
    Not,
    Or,
    Related,
    Selection,
    Statement,
    Subsequence,
    Term,
    both,
    compare,
    exists,
)
from invseq_rules.language.shapes.parser import Phrase, parts, wording

# Letters that no user can write: the entry being described, the entry called "it", and an entry whose
# copies are looked at.
_THIS, _IT, _MODEL = "this", "it", "model"
_ALL = Selection(_THIS, And(()))

_NUMBER_WORDS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_SIDES = {"before": "<", "after": ">"}
_SIZES = {
    "equal to": "=",
    "different from": "!=",
    "less than": "<",
    "greater than": ">",
    "at most": "<=",
    "at least": ">=",
}
_OPPOSITES = {"<": ">=", ">": "<=", "<=": ">", ">=": "<", "=": "!=", "!=": "=", "-": "-"}
_BEATEN = {"first": (">", "-"), "last": ("<", "-"), "smallest": ("-", ">"), "largest": ("-", "<")}


def read_sentence(phrase: Phrase, read_shape: Callable[[Phrase], Statement]) -> Statement:
    """The statement of a `sentence` phrase. `read_shape` reads what follows "satisfy"."""
    *opening, clause = parts(phrase)
    reader = _Reader(read_shape)
    if not opening:
        return reader.clause(clause)
    side, reference = opening
    if parts(reference, "article", "some"):
        raise InputError(f"open the sentence with '{wording(side)} each' or '{wording(side)} the first'")
    stretch = compare(Term(_THIS), _SIDES[wording(side)], Term(_IT))
    statement = replace(reader, stretch=(stretch,), has_it=True).clause(clause)
    return Not(exists(_IT, _among(reader.reference(reference), _IT), Not(statement)))


@dataclass(frozen=True)
class _Reader:
    """Reads a clause. After an opening such as "after each zero", its subject lies in that `stretch`."""

    read_shape: Callable[[Phrase], Statement]
    stretch: tuple[Statement, ...] = ()
    has_it: bool = False

    def clause(self, phrase: Phrase) -> Statement:
        if phrase.data == "single":
            place = self.reference(phrase)
            return exists(_THIS, *self.stretch, _among(place), self.quality(parts(phrase)[0]))
        first, last = parts(phrase)[0], parts(phrase)[-1]
        subject = self.selection(parts(phrase, "selection")[0])
        match phrase.data:
            case "together":
                return self.property(subject, last)
            case "by_value":
                copies = Selection(_THIS, both(_among(subject), _is_copy()))
                models = _among(_unbeaten(subject, ">", "="), _MODEL)
                return Not(exists(_MODEL, models, Not(self.property(copies, last))))
            case "one_by_one":
                return _how_many(first, subject, _THIS, self.quality(last))
            case "occurrences":
                copies = Selection(_THIS, both(*self.stretch, _is_copy()))
                return _how_many(first, subject, _MODEL, _how_often(last, copies, first.data == "no"))
        if first.data == "every":
            raise InputError("'there are' is followed by no, some, or a number such as 'at most two'")
        return _how_many(first, subject, _THIS, And(()))

    def property(self, subject: Selection, phrase: Phrase) -> Statement:
        """The entries of `subject`, taken together, have the property in `phrase`."""
        match phrase.data:
            case "monotone":
                manner, direction = wording(phrase).split()
                relation = "<" if direction.startswith("increas") else ">"
                return _pairwise(subject, relation + ("=" if manner == "weakly" else ""))
            case "distinct":
                return _pairwise(subject, "!=")
            case "constant":
                return _pairwise(subject, "=")
            case "adjacent":
                others = [_among(self.selection(part)) for part in parts(phrase)]
                inside = Related(_THIS, subject, ">"), Related(_THIS, subject, "<")
                return Not(exists(_THIS, *others, Not(_among(subject)), *inside))
            case "subsequence":
                return Subsequence(subject, self.read_shape(parts(phrase)[0]))
        return Not(exists(_THIS, _among(subject), Not(self.quality(phrase))))

    def selection(self, phrase: Phrase) -> Selection:
        qualities = [part for part in parts(phrase) if part.data not in ("extreme", "one_each", "noun")]
        selected = Selection(_THIS, both(*self.stretch, *map(self.quality, qualities)))
        if parts(phrase, "one_each") or any("value" in wording(noun) for noun in parts(phrase, "noun")):
            selected = _unbeaten(selected, ">", "=")
        return _extremes(phrase, selected)

    def reference(self, phrase: Phrase) -> Selection:
        """The entries named by a phrase such as "et", "it" or "the first zero", anywhere in the sequence."""
        first = phrase.children[0]
        if isinstance(first, Token):
            return Selection(_THIS, compare(Term(_THIS), "=", read_term(first)._replace(is_entry=False)))
        if first.data != "it":
            return _extremes(phrase, replace(self, stretch=()).selection(parts(phrase)[-1]))
        if not self.has_it:
            raise InputError("'it' needs a sentence that opens with an entry, such as 'after each zero'")
        return Selection(_THIS, compare(Term(_THIS), "=", Term(_IT)))

    def quality(self, phrase: Phrase) -> Statement:
        """The entry being described has the quality in `phrase`."""
        this = Term(_THIS, is_entry=True)
        match phrase.data, wording(phrase).split():
            case "description", _:
                return Or(tuple(map(self.quality, parts(phrase))))
            case "qualities", _:
                return both(*map(self.quality, parts(phrase)))
            case "opposite", _:
                return Not(self.quality(parts(phrase)[0]))
            case "comparison", _:
                return self.comparison(*parts(phrase))
            case "named", _:
                return Related(_THIS, self.reference(phrase), size="=")
            case "number", _:
                return compare(this, "=", Term(ORIGIN, _number(phrase)))
            case "zero", _:
                return compare(this, "=", Term(ORIGIN))
            case "repeat", _:
                return Related(_THIS, _ALL, ">", "=")
            case "record", [strength, way, extremum]:
                beaten = ("<" if extremum.startswith("max") else ">") + ("=" if strength == "strict" else "")
                return Not(Related(_THIS, _ALL, ">" if way == "left-to-right" else "<", beaten))
            case "adjective", ["positive"]:
                return compare(this, ">", Term(ORIGIN))
        return compare(this, "=", Term(_THIS, -1))  # saturated

    def comparison(self, how: Phrase, target: Phrase) -> Statement:
        place, size = _SIDES.get(wording(how), "-"), _SIZES.get(wording(how), "-")
        if target.data == "number":
            if how.data == "side":
                raise InputError(f"'{wording(how)}' is followed by an entry, such as e{_number(target)}")
            return compare(Term(_THIS, is_entry=True), size, Term(ORIGIN, _number(target)))
        if parts(target, "every"):
            return Not(Related(_THIS, self.reference(target), _OPPOSITES[place], _OPPOSITES[size]))
        return Related(_THIS, self.reference(target), place, size)


def _among(selection: Selection, letter: str = _THIS) -> Statement:
    return Related(letter, selection, "=")


def _is_copy() -> Statement:
    return compare(Term(_THIS, is_entry=True), "=", Term(_MODEL, is_entry=True))


def _pairwise(selection: Selection, relation: str) -> Statement:
    """Each entry of `selection` has `relation` to each later one."""
    return Not(exists(_THIS, _among(selection), Related(_THIS, selection, "<", _OPPOSITES[relation])))


def _unbeaten(selection: Selection, place: str, size: str) -> Selection:
    """The entries of `selection` that have the relations `place` and `size` to none of its entries."""
    return Selection(_THIS, both(_among(selection), Not(Related(_THIS, selection, place, size))))


def _extremes(phrase: Phrase, selection: Selection) -> Selection:
    """What words such as "first largest" leave of `selection`."""
    for extreme in reversed(parts(phrase, "extreme")):
        selection = _unbeaten(selection, *_BEATEN[wording(extreme)])
    return selection


def _number(phrase: Phrase) -> int:
    word = {"once": "one", "twice": "two"}.get(wording(phrase), wording(phrase))
    return int(word) if word.isdigit() else _NUMBER_WORDS.index(word)


def _bounded(bound: str, number: int, selection: Selection) -> Statement:
    reached, passed = AtLeast(number, selection), AtLeast(number + 1, selection)
    return {
        "at least": reached,
        "more than": passed,
        "fewer than": Not(reached),
        "at most": Not(passed),
        "exactly": both(reached, Not(passed)),
    }[bound]


def _how_many(amount: Phrase, subject: Selection, letter: str, condition: Statement) -> Statement:
    """`amount` of the entries of `subject`, each called `letter` in its turn, satisfy `condition`."""
    if amount.data == "every":
        return Not(exists(letter, _among(subject, letter), Not(condition)))
    satisfying = Selection(letter, both(_among(subject, letter), condition))
    if amount.data == "bounded":
        bound, number = parts(amount)
        return _bounded(wording(bound), _number(number), satisfying)
    return _bounded("at most" if amount.data == "no" else "more than", 0, satisfying)


def _how_often(times: Phrase, copies: Selection, is_denied: bool) -> Statement:
    """A bare number means "at least" after "no", and could be read in two ways anywhere else."""
    *bound, number = parts(times)
    if not bound and not is_denied:
        raise InputError(f"say 'at most', 'at least' or 'exactly' before '{wording(number)}'")
    return _bounded(wording(bound[0]) if bound else "at least", _number(number), copies)
