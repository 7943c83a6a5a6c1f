name: Sums of binomial coefficients
source: Yan and Lin, Table 1
terms: [1, 2, 6, 21, 77, 287, 1079, 4082, 15522, 59280]
oeis: {id: A279561, shift: 0}
formula:
  value: 1 + sum(binomial(2i, i-1), i, 1, n-1)
  source: Theorems 4.2, 4.7 and 4.10
gf:
  value: (1 - 4x + sqrt(-16x^3 + 20x^2 - 8x + 1)) / (2 (x-1) (4x - 1))
  source: Theorem 4.2
classes:
  - label: 4082A
    table: 1
    patterns: [021, 120]
    shape:
      value: >-
        the positive entries weakly increase
        and no zero is after an entry greater than the smallest positive entry
      source: Section 4.1
    same_as: (<, >, !=)
  - label: 4082B
    table: 1
    patterns: [102, 120]
    shape:
      value: each entry is a weak right-to-left minimum or a weak right-to-left maximum
      source: ours
  - label: 4082C
    table: 1
    patterns: [110, 102]
    shape:
      value: >-
        each repeat is a weak right-to-left minimum
        and before each strict right-to-left maximum, the entries less than it weakly increase
      source: ours
