name: Boolean permutations
source: Yan and Lin, Table 1
terms: [1, 2, 5, 13, 34, 89, 233, 610, 1597, 4181]
oeis: {id: A001519, shift: 0}
formula:
  value: fibonacci(2n - 1)
  source: Theorem 3.1
classes:
  - label: 610A
    table: 1
    patterns: [011, 102]
    shape:
      value: >-
        the positive entries are distinct
        and before each strict right-to-left maximum, the entries less than it weakly increase
      source: ours
  - label: 610B
    table: 1
    patterns: [012, 102]
    shape:
      value: the positive entries weakly decrease
      source: ours
    same_as:
      - value: (<, <, -)
      - value: 012
  - label: 610C
    table: 1
    patterns: [012, 120]
    shape:
      value: the positive entries weakly decrease
      source: ours
    same_as:
      - value: (<, <, -)
      - value: 012
