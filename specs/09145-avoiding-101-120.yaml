source: Yan and Lin, Table 2
label: 9145
table: 2
patterns: [101, 120]
shape:
  value: >-
    before each strict right-to-left minimum, the entries greater than it weakly decrease
    and for all i: the entries equal to ei are adjacent among the entries at most ei
  source: ours
terms: [1, 2, 6, 22, 90, 397, 1859, 9145, 46882, 248899]
oeis: {id: A374551, shift: 0}
