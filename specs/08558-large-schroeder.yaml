name: Large Schröder numbers
source: Yan and Lin, Table 1
terms: [1, 2, 6, 22, 90, 394, 1806, 8558, 41586, 206098]
oeis: {id: A006318, shift: -1}
formula:
  value: schroeder(n-1)
  source: Theorem 2.18, with its index corrected
gf:
  value: (1 - x - sqrt(1 - 6x + x^2)) / 2
  source: OEIS A006318
classes:
  - label: 8558A
    table: 1
    patterns: [021, 201]
    shape:
      value: the positive entries weakly increase
      source: Section 4.1
    counted_by: {objects: schroeder_paths, size: n-1}
    same_as: 021
  - label: 8558B
    table: 1
    patterns: [021, 210]
    shape:
      value: the positive entries weakly increase
      source: Section 4.1
    same_as: 021
errata:
  - where: M1, Table 1, Theorem 2.18 and Sections 1, 2.11 and 8.1
    note: The index is one too large, since there are two Schröder 1-paths.
    printed:
      formula: schroeder(n)
