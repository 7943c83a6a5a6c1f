source: Yan and Lin, Table 2
terms: [1, 2, 6, 21, 78, 297, 1144, 4433]
gf:
  value: (-1 + 8x - 17x^2 + 4x^3 + (1 - 3x)^2 sqrt(1 - 4x))/(2x^2 (1 - 4x))
  source: Kotsireas, Mansour and Yildirim; first proved in arXiv:2210.04489
classes:
  - label: 4433A
    table: 2
    patterns: [100, 021]
    shape:
      value: the positive entries weakly increase and there is at most one zero after the first positive entry
      source: ours
  - label: 4433B
    table: 2
    patterns: [110, 021]
    shape:
      value: the positive entries weakly increase and no zero is after a positive repeat
      source: ours
