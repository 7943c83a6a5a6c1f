source: Yan and Lin, Table 2
label: 1376
table: 2
patterns: [000, 010]
shape:
  value: >-
    no value occurs three times
    and for all i: the entries equal to ei are adjacent among the entries at least ei
  source: ours
same_as: (-, >=, =)
terms: [1, 2, 4, 10, 29, 95, 345, 1376, 5966, 27886]
oeis: {id: A279552, shift: 0}
