source: Yan and Lin, Table 2
label: 12227
table: 2
patterns: [100, 110]
shape:
  value: >-
    the entries that are not weak left-to-right maxima are distinct
    and each repeat is a weak right-to-left minimum
  source: ours
terms: [1, 2, 6, 22, 93, 437, 2233, 12227, 71011, 434151]
oeis: {id: A374544, shift: 0}
