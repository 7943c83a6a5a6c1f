source: Yan and Lin, Table 2
label: 2763
table: 2
patterns: [010, 102]
shape:
  value: >-
    before each strict right-to-left maximum, the entries less than it weakly increase
    and for all i: the entries equal to ei are adjacent among the entries at least ei
  source: ours
terms: [1, 2, 5, 15, 51, 186, 707, 2763, 11024, 44714]
oeis: {id: A374553, shift: 0}
gf:
  value: >-
    x (x^2 - x + 1) (x-1)^2 F^3 + 2x (x-1) (2x^2 - 2x + 1) F^2
    - (x^4 - 8x^3 + 11x^2 - 6x + 1) F - (2x - 1) (x-1)^2 = 0
  source: OEIS A374553
