source: Yan and Lin, Table 2
label: 207
table: 2
patterns: [100, 012]
shape:
  value: >-
    the positive entries weakly decrease
    and there is at most one zero after the first positive entry
    and each positive value less than the largest entry occurs exactly once
  source: ours
terms: [1, 2, 5, 12, 27, 56, 110, 207]
gf:
  value: (1 - 4x + 5x^2 + x^3 - 5x^4 + x^5)/((1 - x)^3 (1 - x - x^2)^2)
  source: Kotsireas, Mansour and Yildirim; first proved in arXiv:2210.04489
