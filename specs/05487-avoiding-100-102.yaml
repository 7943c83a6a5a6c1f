source: Yan and Lin, Table 2
label: 5487
table: 2
patterns: [100, 102]
shape:
  value: >-
    the entries that are not weak left-to-right maxima are distinct
    and before each strict right-to-left maximum, the entries less than it weakly increase
  source: ours
terms: [1, 2, 6, 21, 80, 318, 1305, 5487, 23535, 102603]
oeis: {id: A374554, shift: 0}
