source: Yan and Lin, Table 2
label: 2211
table: 2
patterns: [021, 102]
shape:
  value: the positive entries are equal or e1 <= ... <= et > e(t+1) = ... = en = 0
  source: ours
terms: [1, 2, 6, 20, 66, 213, 683, 2211]
gf:
  value: (1 - 5x + 7x^2 + x^3 - 8x^4 + 6x^5 - (1 - x)^3 (1 - 2x) sqrt(1 - 4x))/(2x (1 - x)^4 (1 - 2x))
  source: Kotsireas, Mansour and Yildirim; first proved in arXiv:2210.04489
