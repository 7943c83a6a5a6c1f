source: Yan and Lin, Table 2
label: 14386
table: 2
patterns: [120, 201]
shape:
  value: >-
    before each strict right-to-left minimum, the entries greater than it weakly decrease
    and after each strict left-to-right maximum, the entries less than it weakly decrease
  source: ours
terms: [1, 2, 6, 23, 102, 498, 2607, 14386, 82663, 490228]
oeis: {id: A374550, shift: 0}
