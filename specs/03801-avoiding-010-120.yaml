source: Yan and Lin, Table 2
label: 3801
table: 2
patterns: [010, 120]
shape:
  value: before each entry, the entries at least it weakly decrease
  source: ours
same_as: (<, -, >=)
terms: [1, 2, 5, 15, 52, 201, 845, 3801, 18089, 90316]
oeis: {id: A279559, shift: 0}
