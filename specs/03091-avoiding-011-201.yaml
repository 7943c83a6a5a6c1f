source: Yan and Lin, Table 1
terms: [1, 2, 5, 15, 51, 189, 746, 3091, 13311, 59146]
oeis: {id: A279555, shift: 0}
classes:
  - label: 3091A
    table: 1
    patterns: [011, 201]
    shape:
      value: >-
        the positive entries are distinct
        and after each strict left-to-right maximum, the entries less than it weakly decrease
      source: ours
  - label: 3091B
    table: 1
    patterns: [011, 210]
    shape:
      value: >-
        the positive entries are distinct
        and the entries that are not weak left-to-right maxima weakly increase
      source: Section 8 and the proof of Theorem 8.1
