source: Yan and Lin, Table 2
label: 12628
table: 2
patterns: [100, 101]
shape:
  value: >-
    the entries that are not weak left-to-right maxima are distinct
    and for all i: the entries equal to ei are adjacent among the entries at most ei
  source: ours
terms: [1, 2, 6, 22, 93, 439, 2267, 12628, 75119, 473610]
oeis: {id: A374545, shift: 0}
