source: Yan and Lin, Table 2
label: 6850
table: 2
patterns: [000, 100]
shape:
  value: the entries that are not strict left-to-right maxima are distinct
  source: ours
same_as: (>=, =, -)
terms: [1, 2, 5, 16, 60, 260, 1267, 6850, 40572, 260812]
oeis: {id: A279564, shift: 0}
