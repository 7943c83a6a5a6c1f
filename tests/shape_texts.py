"""Random shapes. Each function takes a `random.Random`, so one seed gives one text."""


def pick(random, choices):
    return random.choice(choices.split("|"))


def row(random, *pieces):
    """One choice from each piece, which is a text of alternatives or one of the functions here."""
    return " ".join(pick(random, p) if isinstance(p, str) else p(random) for p in pieces)


def one_of(*forms):
    return lambda random: row(random, *random.choice(forms))


ENTRIES = "e1|e2|e4|en|e(n-1)|e(n+1)|et|et|e(t+1)|e(t-1)|e(t+2)|e(t-2)|es|es|e(s+1)|e(s-1)|er"
RELATIONS = "<|<=|=|!=|>=|>"
ORDERS = "weakly increasing|strictly decreasing|nonincreasing|strictly increasing"


def chain(random):
    words = [pick(random, f"{ENTRIES}|0|1")]
    for _ in range(random.randint(1, 4)):
        relation = pick(random, RELATIONS)
        following = pick(random, ENTRIES if random.random() < 0.7 else "0|1|2|e(t) + 1|e(s+1) - 1|e(n) + 2")
        is_run = all(term[0] == "e" and " " not in term for term in (words[-1], following))
        words += [relation, "..."] * (is_run and random.random() < 0.5) + [relation, following]
    return " ".join(words)


NOUNS = (
    "entry|entries|positive entry|value|positive values|zero|repeat|saturated entry|distinct entries|"
    "weak left-to-right maximum|strict right-to-left minimum|repeated entry|ascent|descent bottom|peak|1"
)
reference = one_of(
    [ENTRIES],
    ["it"],
    ["the first|the last|the largest|the smallest|the last largest|a|each", NOUNS],
    ["a|each|the first", NOUNS, "before|after|less than", "it|itself|et|e2|the last zero"],
)
comparison = one_of(
    ["before|after|equal to|different from|less than|at least|immediately after|followed by", reference],
    ["equal to|less than|at least", "1|2|the previous entry|each later entry|e(t) + 1|the next entry"],
)
quality = one_of([comparison], ["0|1|et|positive|a repeat|a descent|saturated|zeros"])
description = one_of(
    [quality],
    ["|not", quality, "or|and|or not", quality],
    ["neither", quality, "nor", quality],
    [quality, "or", quality, "and", quality],
)
selection = one_of(
    [NOUNS],
    ["|first|last|largest", NOUNS],
    [NOUNS, comparison],
    [NOUNS, "that are|that is", description],
    [NOUNS, comparison, "|and|that are", comparison],
    [NOUNS, "that occur at most once"],
)
AMOUNTS = "no|some|at most 1|exactly two|more than 2"
a_property = one_of(
    ["weakly increase|strictly decrease|are distinct|are equal|are adjacent|are unimodal|are not all equal"],
    ["are|are not", ORDERS],
    ["are", ORDERS, "then", ORDERS],
    ["are|are not all", description],
    ["satisfy (", chain, ")"],
    ["have no descents|take at most 2 values|are adjacent among the positive entries"],
)
clause = one_of(
    ["the|the|equal|all", selection, a_property],
    ["the", selection, a_property, "and|or", a_property],
    [f"{AMOUNTS}|each", selection, "is", description],
    [f"{AMOUNTS}|each", selection, "occurs at least twice|occurs exactly once"],
    ["there are|there are|", AMOUNTS, selection],
    [ENTRIES, "is", description],
    ["no two|no 3", "|consecutive", selection, "|are equal|are weakly increasing"],
    ["unimodal|weakly increasing|e2, ..., et is constant|0 occurs at most twice|it ends with 1"],
)
simple = one_of(
    [chain],
    [ENTRIES, RELATIONS, ENTRIES],
    [clause],
    [clause],
    ["after each|before the last|after the largest", NOUNS, ",", clause],
    [ENTRIES, RELATIONS, "max|min|1 + max", "(e)|(e1, ..., et)|(et, e(s+1))"],
    ["e(t) - e(s) > 1|et, es > 0|e2, et, en are distinct|ignoring zeros, unimodal|et in {0, es}"],
    ["et = t - 1|1 < et|t < s|t < n"],
)
RANGES = "t|s < n|t < s|t, s > 1|t >= 2|t <= s <= n|t < s < r"


def shape(random, depth=2):
    if depth == 0 or random.random() < 0.3:
        return simple(random)

    def part(random):
        text = shape(random, depth - 1)
        return f"({text})" if random.random() < 0.5 else text

    return one_of(
        [part, "and|or", part],
        [part, "and|or|, and|implies|whenever|unless", part],
        ["not", part],
        ["if", part, "then", part],
        ["for all|for some", RANGES, ":|:|,", part],
        ["there is no|there exists", RANGES, "such that", part],
        ["for all", RANGES, "with", part, ",", part],
        [part, "for all|for some", RANGES],
    )(random)
