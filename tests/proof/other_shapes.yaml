# Thirty true shapes beyond those of the bundled pairs. A model wrote them before the prover existed, and none
# was reworded for it.

# Single patterns
"001": e1 < ... < et >= ...
"011": no positive value occurs twice
"012": the positive entries satisfy (e1 >= ... >= en)
"021": each entry is 0 or a weak left-to-right maximum
"100": after each strict left-to-right maximum, no value less than it occurs twice
"120": "for all i: the entries before ei that are greater than ei weakly decrease"

# Triples of patterns
001,010,011: e1 = ... = en or each entry is saturated
001,011,012: each entry after e2 is 0
000,001,012: e1 < ... < et >= e(t+1) > ... > en and each entry is at most 1
010,012,021: e1 = ... = et < e(t+1) = ... = en
011,012,021: there is at most one positive entry
000,010,021: e1 <= ... <= en and no value occurs three times
010,011,021: 0 = e1 = ... = et < ... < en
012,021,100: the positive entries are equal and there is at most one zero after the first positive entry
001,110,120: e1 = ... = en or e1 < ... < et >= e(t+1) = ... = en >= e(t-1)

# Triples of relations
(=,-,-): ei = i - 1 for all i < n
(>,<,-): e1 <= ... <= et >= ... >= en
(>,<=,-): e1 <= ... <= et > ... > en
(>,!=,-): e1 <= ... <= et >= e(t+1) = ... = en
(>=,>=,-): the entries that are not strict left-to-right maxima strictly increase
(-,-,=): equal entries are adjacent and no value occurs three times
(>,-,>): after each entry, there is at most one entry less than it

# Length 4
"0000": no value occurs four times
"0111": each positive value occurs at most twice
"0012": after each repeat, the entries greater than it weakly decrease
"0011": after each repeat, the entries greater than it are distinct
"0123": after each positive entry, the entries greater than it weakly decrease
"1000": after each strict left-to-right maximum, no value less than it occurs three times
"0132": "the positive entries satisfy (for all i < j < k: not ei < ek < ej)"
"0100": "for all i < j: if ei < ej then after ej, there is at most one entry equal to ei"
