name: Vexillary permutations avoiding 321
source: Yan and Lin, Table 1
terms: [1, 2, 5, 13, 33, 80, 185, 411, 885, 1862]
oeis: {id: A088921, shift: 0}
formula:
  value: 2^(n+1) - binomial(n+1, 3) - 2n - 1
  source: Theorem 2.15
gf:
  value: x (2x^4 - 5x^3 + 7x^2 - 4x + 1) / ((1 - 2x) (1-x)^4)
  source: OEIS A088921
classes:
  - label: 411A
    table: 1
    patterns: [012, 201]
    shape:
      value: the positive entries are equal or e1 = ... = et < e(t+1) >= ... >= en
      source: ours
    counted_by: {objects: permutations, patterns: [321, 2143]}
    same_as:
      - value: (!=, <, !=)
      - value: [102, 012, 201]
  - label: 411B
    table: 1
    patterns: [012, 210]
    shape:
      value: >-
        the positive entries weakly decrease
        and there are at most two distinct positive values
        and if there are exactly two distinct positive values
        then after the first smallest positive entry each entry is equal to it
      source: proof of Theorem 2.15
