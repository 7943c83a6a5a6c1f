source: Yan and Lin, Table 2
label: 14601
table: 2
patterns: [120, 210]
shape:
  value: before each strict right-to-left minimum, the entries greater than it are equal
  source: ours
same_as: (!=, >, >)
terms: [1, 2, 6, 23, 102, 499, 2625, 14601, 84847, 510614]
oeis: {id: A279573, shift: 0}
