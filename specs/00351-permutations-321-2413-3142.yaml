name: Permutations avoiding 321, 2413 and 3142
source: Yan and Lin, Table 2
label: 351
table: 2
patterns: [101, 012]
shape:
  value: the positive entries weakly decrease and equal positive entries are adjacent
  source: ours
counted_by: {objects: permutations, patterns: [321, 2413, 3142]}
same_as: (!=, <, <=)
terms: [1, 2, 5, 12, 28, 65, 151, 351, 816, 1897]
oeis: {id: A034943, shift: 1}
gf:
  value: (1-x)^2 / (1 - 3x + 2x^2 - x^3)
  source: OEIS A034943
