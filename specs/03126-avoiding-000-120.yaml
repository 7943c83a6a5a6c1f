source: Yan and Lin, Table 2
label: 3126
table: 2
patterns: [000, 120]
shape:
  value: >-
    no value occurs three times
    and before each strict right-to-left minimum, the entries greater than it weakly decrease
  source: ours
terms: [1, 2, 5, 15, 50, 185, 737, 3126, 13976, 65426]
oeis: {id: A374552, shift: 0}
