name: Grassmannian permutations
source: Yan and Lin, Table 1
terms: [1, 2, 5, 12, 27, 58, 121, 248, 503, 1014]
oeis: {id: A000325, shift: 0}
formula:
  value: 2^n - n
  source: Theorem 2.14
gf:
  value: (1 - 3x + 3x^2) / ((1 - 2x) (1-x)^2)
  source: OEIS A000325
classes:
  - label: 248A
    table: 1
    patterns: [110, 012]
    shape:
      value: >-
        the positive entries weakly decrease and for all i < j: if ei = ej > 0 then ej = ... = en
      source: proof of Theorem 2.14
  - label: 248B
    table: 1
    patterns: [012, 021]
    shape:
      value: after the first positive entry each entry is 0 or equal to it
      source: proof of Theorem 2.14
    same_as: (!=, !=, !=)
