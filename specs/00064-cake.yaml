name: Cake numbers
source: Yan and Lin, Table 1
label: 64
table: 1
patterns: [001, 210]
shape:
  value: e1 < e2 < ... < et = e(t+1) = ... = es > e(s+1) = e(s+2) = ... = en
  source: proof of Theorem 2.12
terms: [1, 2, 4, 8, 15, 26, 42, 64, 93, 130]
oeis: {id: A000125, shift: -1}
formula:
  value: binomial(n, 3) + n
  source: Theorem 2.12
gf:
  value: x (1 - 2x + 2x^2) / (1-x)^4
  source: OEIS A000125
