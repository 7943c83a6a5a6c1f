source: Yan and Lin, Table 2
label: 1181
table: 2
patterns: [000, 102]
shape:
  value: >-
    no value occurs three times
    and before each strict right-to-left maximum, the entries less than it weakly increase
  source: ours
terms: [1, 2, 5, 14, 40, 121, 373, 1181, 3796, 12391]
oeis: {id: A374541, shift: 0}
gf:
  value: x^4 F^4 - 2x^3 (x-1) F^3 + x (x^3 - 2x^2 + 4x - 1) F^2 - (2x^2 - 2x + 1) F + 1 = 0
  source: OEIS A374541
