source: Yan and Lin, Table 2
terms: [1, 2, 5, 15, 53, 214, 958, 4650, 24103, 131974]
oeis: {id: A360052, shift: 0}
classes:
  - label: 4650A
    table: 2
    patterns: [010, 201]
    shape:
      value: >-
        after each strict left-to-right maximum, the entries less than it weakly decrease
        and for all i: the entries equal to ei are adjacent among the entries at least ei
      source: ours
  - label: 4650B
    table: 2
    patterns: [010, 210]
    shape:
      value: >-
        the entries that are not weak left-to-right maxima weakly increase
        and for all i: the entries equal to ei are adjacent among the entries at least ei
      source: ours
