source: Yan and Lin, Table 2
label: 10646
table: 2
patterns: [100, 120]
shape:
  value: >-
    the entries that are not weak left-to-right maxima are distinct
    and before each strict right-to-left minimum, the entries greater than it weakly decrease
  source: ours
terms: [1, 2, 6, 22, 92, 421, 2062, 10646, 57324, 319436]
oeis: {id: A374549, shift: 0}
