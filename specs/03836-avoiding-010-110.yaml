source: Yan and Lin, Table 2
label: 3836
table: 2
patterns: [010, 110]
shape:
  value: >-
    each repeat is a weak right-to-left minimum
    and for all i: the entries equal to ei are adjacent among the entries at least ei
  source: ours
terms: [1, 2, 5, 15, 52, 201, 847, 3836, 18489, 94153]
oeis: {id: A359191, shift: 0}
