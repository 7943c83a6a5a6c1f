"""A line as the OEIS or a paper has it, cut into clauses: equations, conditions and definitions.

line     = sentence ("." sentence)*
sentence = clause (("," | ";" | ":" | "for" | "if" | "where" | "with" | "and" | "satisfies" ...) clause)*
clause   = (LABEL | FILLER)* tokens ["(" sentence ")"]
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from invseq_rules.core.errors import InputError
from invseq_rules.language.formulas.names import builtin
from invseq_rules.language.formulas.operators import ASYMPTOTIC, PARITIES, RELATIONS
from invseq_rules.language.formulas.tokens import CLAIMING, END, Token, flattened, quoted, split, texts

MAX_CLAUSES = 200

_CONDITIONAL = ("for", "if", "when", "whenever")
_OTHERWISE = ("otherwise", "else")
_DEFINING = ("where", "with", "let")
_SATISFYING = ("satisfies", "satisfy", "satisfying", "obeys")
_JOINING = (",", ";", ":", "and", "then", "thereafter")
_SEPARATORS = (*_JOINING, *_CONDITIONAL, *_OTHERWISE, *_DEFINING, *_SATISFYING)
_FILLERS = re.compile(
    "the|also|equivalently|alternatively|therefore|hence|thus|so|we|have|it|that|is|given|by|of|starting"
    "|conjectur.*|empirical.*|observation|apparently|appears|seems|theorem|formal|explicit|closed|form|formula"
    "|recurrence|recursion|relation|linear|homogeneous|d-finite|p-recursive|functional|differential|algebraic"
    "|equation|expansion|initial|values?|conditions?|terms|all|every|each|integers?|sequence|="
    "|an|another|alternative|to|be|series"
)
_QUALIFYING = re.compile(
    r"(?i)n|not|odd|even|\w+section|(?:start|begin|without|omit|ignor|except|shift|differen|partial|prime).*"
)
"""The words with which a heading may say that the line is about other terms."""
_NUMBERING = re.compile(r"\([0-9]{1,2}[a-z]?\) [A-Za-z0-9]")
_IS = ("=", "is", "are", "denotes", "denote", "be", "being")
_REFERENCES = ("cf.", "cf", "see", "compare")
_NOT_READ = {
    "~": ASYMPTOTIC,
    "Dirichlet": "a Dirichlet series is not read",
    "offset": "a line with an offset of its own is not read: leave those words out, and add 'shift'",
}


@dataclass(frozen=True)
class Clause:
    """`leads` are the separators before it. Clauses of one `part` have no ';' or '.' between them."""

    tokens: tuple[Token, ...]
    leads: frozenset[str]
    part: int
    sentence: int
    """The `part` with which its sentence begins."""

    @property
    def words(self) -> list[str]:
        """The texts of all its tokens, within brackets too."""
        return texts(list(flattened(self.tokens)))

    @property
    def is_otherwise(self) -> bool:
        return not self.tokens

    @property
    def follows_head(self) -> bool:
        """Whether it says what the clause before it satisfies."""
        return not self.leads.isdisjoint(_SATISFYING)

    @property
    def is_defining(self) -> bool:
        return not self.leads.isdisjoint(_DEFINING)

    @property
    def opens_condition(self) -> bool:
        """Whether it is a condition with a word of its own, unlike `n odd` in `for n > 3, n odd`."""
        return self.is_otherwise or not self.leads.isdisjoint(_CONDITIONAL)

    @property
    def is_condition(self) -> bool:
        words = texts(self.tokens)
        if self.is_otherwise or words[:2] in (["n", "="], ["n", "mod"], ["n", "≡"], ["n", "in"]):
            return True
        if self.defined:
            return False
        unequal = any(word in (*RELATIONS, *PARITIES) and word != "=" for word in words)
        return unequal or self.opens_condition

    @property
    def defined(self) -> tuple[str, tuple[str, ...], Sequence[Token]] | None:
        """The name, the parameters and the rest, if the clause begins like `c(x) =`, `b_n is` or `phi =`."""
        place = next((i for i, token in enumerate(self.tokens) if token.text in _IS), 0)
        match self.tokens[:place]:
            case [Token("word", word)] if word != "n" and not word.partition("_")[2].isdigit():
                name, _, index = word.partition("_")
                return (
                    (name, (index,), self.tokens[place:])
                    if index.islower()
                    else (word, (), self.tokens[place:])
                )
            case [Token("word", word), group] | [Token("word", word), Token(text="_"), group] if (
                group.kind == "group"
            ):
                letters = ["".join(texts(part)) for part in split(group.items)]
                if all(len(letter) == 1 and letter.isalpha() for letter in letters if group.items):
                    return word, tuple(filter(None, letters)), self.tokens[place:]
        return None


@dataclass(frozen=True)
class Line:
    """`label` is `gf`, `egf` or the like. `unread` quotes the sentences that were left out."""

    clauses: tuple[Clause, ...]
    label: str | None
    unread: tuple[str, ...]


def read_line(tokens: Sequence[Token]) -> Line:
    """The clauses of `tokens`. A later sentence is left out if it is prose, or a claim of another key."""
    if (count := sum(token.text in (*_SEPARATORS, ".") for token in _punctuated(tokens))) > MAX_CLAUSES:
        raise InputError(f"a line of {count:,} clauses is past the limit of {MAX_CLAUSES}")
    first, *later = [sentence for sentence in split(tokens, ["."]) if sentence] or [[]]
    for token in flattened(first):
        if token.text in _NOT_READ:
            raise InputError(_NOT_READ[token.text])
        if texts(token.items[:1]) == ["of"]:
            raise InputError(_NOT_READ["offset"])
    unread = []
    if _is_numbering(first):
        unread.append(quoted([first.pop(0)]))
    heading = split(first, [":"])[0]
    if _is_heading(heading) and (len(heading) < len(first) or (later and "=" in texts(later[0]))):
        unread.append(quoted(heading))
        first = first[len(heading) + 1 :]
    if first and _is_remark(first[-1]):
        unread.append(quoted([first.pop()]))
    clauses, label = _clauses(first, 0)
    for sentence in later:
        more, other = _clauses(sentence, clauses[-1].part + 1 if clauses else 0)
        words = texts(sentence)
        prose = "=" not in texts(list(flattened(sentence))) and _is_prose(sentence[0]) and other is None
        sequence = other is None and label is not None and words[:1] == ["a"]
        if not any(clause.tokens for clause in clauses):
            clauses, label = more, other or label
        elif prose or sequence or "~" in words or other not in (None, label):
            unread += [quoted(sentence)] * (not prose or not _is_reference(sentence))
        else:
            clauses += more
    cited = [each for each in clauses if each.words[:1] and each.words[0].lower() in _REFERENCES]
    unread += [quoted(each.tokens) for each in cited if not _is_reference(each.tokens)]
    clauses = [each for each in clauses if each not in cited]
    if clauses and clauses[0].words[:4] == ["a", "(", "n", "="] and "[" in clauses[0].words:
        # In "E.g.f.: a(n) = n! [x^n] f", the label is that of f.
        label = None
    return Line(tuple(clauses), label, tuple(unread))


def _is_reference(tokens: Sequence[Token]) -> bool:
    """Whether `tokens` are `Cf. A000045` or the like, and claim nothing."""
    written = tokens[0].source[tokens[0].start : tokens[-1].end]
    return tokens[0].text.lower() in _REFERENCES and not CLAIMING.search(written)


def _is_numbering(tokens: Sequence[Token]) -> bool:
    """Whether `tokens` begin like `(2) A(x) = ...`."""
    rest = tokens[0].source[tokens[0].start :] if tokens else ""
    return bool(_NUMBERING.match(rest)) and "=" in texts(tokens)


def _is_heading(tokens: Sequence[Token]) -> bool:
    """Whether `tokens` are prose, with no label or condition, such as `Binomial transform of A000957`."""
    words = [token.text for token in tokens if len(token.text) > 3 and _is_prose(token)]
    plain = all(token.kind in ("word", "number") or token.text in ("'", "-") for token in tokens)
    conditional = any(text.lower() in _SEPARATORS or _QUALIFYING.fullmatch(text) for text in texts(tokens))
    return plain and not conditional and not all(_FILLERS.fullmatch(word.lower()) for word in words)


def _is_prose(token: Token) -> bool:
    word = token.text.lower()
    return token.kind == "word" and len(word) > 1 and not builtin(token.text) and word not in _SEPARATORS


def _is_remark(token: Token) -> bool:
    """Whether `token` is a bracket of words alone, such as `(a telescoping series)`."""
    words = [item.text for item in token.items if item.kind == "word"]
    long = [word for word in words if len(word) > 4 and word.islower() and not builtin(word)]
    return len(words) == len(token.items) > 1 and bool(long) and "n" not in words


def _bounded(tokens: Sequence[Token]) -> Sequence[Token]:
    """`tokens` with `n >= 1` in place of a final `n = 1, 2, 3, ...`."""
    start = max((place for place, token in enumerate(tokens) if token.text == "n"), default=0)
    words = [text for text in texts(tokens[start:]) if text != ","]
    numbers = [int(word) for word in words[2:-1] if word.isdecimal() and len(word) < 9]
    if len(numbers) > 1 and words == [
        "n",
        "=",
        *map(str, range(numbers[0], numbers[0] + len(numbers))),
        "...",
    ]:
        return [*tokens[: start + 1], replace(tokens[start + 1], text=">="), tokens[start + 2]]
    return tokens


def _punctuated(tokens: Sequence[Token]) -> Iterator[Token]:
    """`tokens` with the commas that `a(n) = 1 (n > 0)` and `for n > 0 a(n) = 1` do without."""
    conditional = False
    for before, token, after in zip([END, *tokens], tokens, [*tokens[1:], END], strict=False):
        words = texts(token.items)
        closing = token.text == "(" and (after is END or (after.text in _SEPARATORS and "or" not in words))
        operand = before.text == "chi" or (
            before.kind == "sign" and before.text not in (*_SEPARATORS, "!", "!!", "|")
        )
        cases = not {*words[1:]}.isdisjoint((*_CONDITIONAL, *_OTHERWISE))
        argument = before.kind == "word" and (
            builtin(before.text) or before.text in (*_SEPARATORS, "or", "not")
        )
        if closing and not (operand or argument or cases or {*words}.isdisjoint((*RELATIONS, *PARITIES))):
            yield from (replace(token, kind="sign", text=",", items=()), *token.items)
        elif (
            token.text in ("a", "a_n")
            and conditional
            and (before.kind == "number" or before.text in PARITIES)
        ):
            yield from (replace(token, kind="sign", text=","), token)
            conditional = False
        else:
            conditional = token.text.lower() in _CONDITIONAL or (
                conditional and token.text not in _SEPARATORS
            )
            yield token


def _clauses(sentence: Sequence[Token], part: int) -> tuple[list[Clause], str | None]:
    clauses: list[Clause] = []
    label, leads, run, opening = None, set[str](), list[Token](), part
    for token in [*_punctuated(_bounded(sentence)), END]:
        word = token.text.lower() if token.kind in ("word", "sign") else ""
        if token is END or (word in _SEPARATORS and not (run and run[-1].kind == "label")):
            if texts(run[-4:-1]) == ["in", "powers", "of"]:
                del run[-4:]
            if run:
                clauses.append(Clause(tuple(run), frozenset(leads), part, opening))
            leads, run = {word} if run else leads | {word}, []
            part += word == ";"
            if word in _OTHERWISE:
                clauses.append(Clause((), frozenset(), part, opening))
        elif run or not (token.kind == "label" or _FILLERS.fullmatch(word)):
            run.append(token)
        elif token.kind == "label" or word == "expansion":
            if label not in (None, "expansion", token.text) and token.kind == "label":
                raise InputError("the line has the labels of two kinds of generating function")
            label = token.text if token.kind == "label" else label or word
    return _rejoined(clauses), "gf" if label == "expansion" else label


def _rejoined(clauses: list[Clause]) -> list[Clause]:
    """An `and` between two conditions is a part of one condition, in which it binds tighter than `or`."""
    kept: list[Clause] = []
    for clause in clauses:
        defined, words = clause.defined, clause.words
        on_n = "n" in words and "a" not in words and not (defined and defined[0] != "mod")
        if clause.leads == {"and"} and kept and kept[-1].tokens and kept[-1].is_condition and on_n:
            link = replace(clause.tokens[0], kind="word", text="and", items=())
            kept[-1] = replace(kept[-1], tokens=(*kept[-1].tokens, link, *clause.tokens))
        else:
            kept.append(clause)
    return kept
