name: Bell numbers
source: Yan and Lin, Tables 1 and 2
terms: [1, 2, 5, 15, 52, 203, 877, 4140, 21147, 115975]
oeis: {id: A000110, shift: 0}
formula:
  value: bell(n)
  source: Section 5
classes:
  - label: 4140A
    table: 2
    patterns: [010, 101]
    shape:
      value: equal entries are adjacent
      source: proof of Theorem 5.5
    counted_by: partitions
  - label: 4140B
    table: 2
    patterns: [000, 101]
    shape:
      value: >-
        no value occurs three times
        and for all i: the entries equal to ei are adjacent among the entries at most ei
      source: ours
  - label: 4140C
    table: 2
    patterns: [000, 110]
    shape:
      value: each repeat is a strict right-to-left minimum
      source: ours
  - label: 4140D
    table: 1
    patterns: [010, 100]
    shape:
      value: each repeat is a weak left-to-right maximum
      source: ours
  - label: 4140E
    table: 1
    patterns: [011, 101]
    shape:
      value: the positive entries are distinct
      source: Corollary 5.2 and the proof of Theorem 5.4
    same_as: 011
  - label: 4140F
    table: 1
    patterns: [011, 110]
    shape:
      value: the positive entries are distinct
      source: Corollary 5.2 and the proof of Theorem 5.4
    same_as: 011
