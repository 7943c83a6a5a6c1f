source: Yan and Lin, Table 2
label: 911
table: 2
patterns: [000, 021]
shape:
  value: the positive entries weakly increase and no value occurs three times
  source: ours
terms: [1, 2, 5, 14, 39, 111, 317, 911]
gf:
  value: (-1 + 4x - 8x^3 - 3x^4 + (1 - 3x + x^2 + 3x^3) sqrt(1 - 2x - 3x^2))/(2x^2 (1 + x) (1 - 3x))
  source: Kotsireas, Mansour and Yildirim; first proved in arXiv:2210.04489
