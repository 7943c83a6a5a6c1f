source: Yan and Lin, Table 2
label: 1452
table: 2
patterns: [011, 120]
shape:
  value: >-
    the positive entries are distinct
    and before each strict right-to-left minimum, the entries greater than it weakly decrease
  source: ours
terms: [1, 2, 5, 14, 42, 132, 431, 1452, 5026, 17808]
oeis: {id: A374548, shift: 0}
