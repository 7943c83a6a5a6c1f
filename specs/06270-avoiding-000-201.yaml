source: Yan and Lin, Table 2
terms: [1, 2, 5, 16, 60, 257, 1218, 6270, 34530, 201223]
oeis: {id: A374543, shift: 0}
classes:
  - label: 6270A
    table: 2
    patterns: [000, 201]
    shape:
      value: >-
        no value occurs three times
        and after each strict left-to-right maximum, the entries less than it weakly decrease
      source: ours
  - label: 6270B
    table: 2
    patterns: [000, 210]
    shape:
      value: no value occurs three times and the entries that are not weak left-to-right maxima weakly increase
      source: Section 8 and the proof of Theorem 8.1
