name: Ultimately zero
source: Yan and Lin, Table 2
label: 0
table: 2
patterns: [000, 012]
shape:
  value: the positive entries weakly decrease and no value occurs three times
  source: ours
terms: [1, 2, 4, 5, 2, 1, 0, 0]
gf:
  value: x + 2x^2 + 4x^3 + 5x^4 + 2x^5 + x^6
errata:
  - where: M3, Table 2
    note: A comma is missing from the printed terms.
    printed:
      terms: [1, 2, 4, 5, 21, 0, 0]
