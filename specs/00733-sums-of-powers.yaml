name: Sums of powers
source: Yan and Lin, Table 1
label: 733
table: 1
patterns: [010, 011]
shape:
  value: 0 = e1 = e2 = ... = et < e(t+1) and ei != ej for t <= i < j <= n
  source: proof of Theorem 2.16
terms: [1, 2, 4, 9, 23, 66, 210, 733, 2781, 11378]
oeis: {id: A026898, shift: -1}
formula:
  value: sum((n-k)^k, k, 0, n-1)
  source: Theorem 2.16
