source: Yan and Lin, Table 2
label: 6154
table: 2
patterns: [102, 201]
shape:
  value: >-
    for all i: ei is a weak left-to-right maximum or a weak right-to-left maximum
    or the entries greater than ei are equal
  source: ours
same_as: (>, <, !=)
terms: [1, 2, 6, 22, 87, 354, 1465, 6154, 26223, 113236]
oeis: {id: A279566, shift: 0}
gf:
  value: >-
    (-8x^4 + 18x^3 - 10x^2 - 8x + 4 + 2 (2x - 1) (x^2 - 2x + 2) sqrt((5x - 1) (x-1)))
    / (4x (2x - 1) (x-1) (x-2)^2)
  source: OEIS A279566
