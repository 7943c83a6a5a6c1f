source: Yan and Lin, Table 2
label: 5681
table: 2
patterns: [102, 210]
shape:
  value: >-
    the entries that are not weak left-to-right maxima weakly increase
    and before each strict right-to-left maximum, the entries less than it weakly increase
  source: ours
terms: [1, 2, 6, 22, 87, 351, 1416, 5681, 22660, 89961]
oeis: {id: A374542, shift: 0}
gf:
  value: >-
    ((4x - 1) (4x^4 - 22x^3 + 25x^2 - 9x + 1) - (2x - 1) (x^2 - 5x + 1) (2x^2 - 4x + 1) sqrt(1 - 4x))
    / (2x^3 (4x - 1) (x-1)^2)
  source: OEIS A374542
