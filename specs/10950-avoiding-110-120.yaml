source: Yan and Lin, Table 2
label: 10950
table: 2
patterns: [110, 120]
shape:
  value: before each strict right-to-left minimum, the entries greater than it strictly decrease
  source: ours
same_as: (<=, >, >)
terms: [1, 2, 6, 22, 92, 423, 2091, 10950, 60120, 343453]
oeis: {id: A279570, shift: 0}
