source: Yan and Lin, Table 2
label: 15816
table: 2
patterns: [101, 210]
shape:
  value: >-
    the entries that are not weak left-to-right maxima weakly increase
    and for all i: the entries equal to ei are adjacent among the entries at most ei
  source: ours
terms: [1, 2, 6, 23, 103, 513, 2763, 15816, 95109, 595873]
oeis: {id: A374547, shift: 0}
