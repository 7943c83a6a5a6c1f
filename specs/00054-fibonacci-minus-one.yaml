name: Fibonacci numbers minus one
source: Yan and Lin, Table 1
label: 54
table: 1
patterns: [001, 100]
shape:
  value: e1 < e2 < ... < et = e(t+1) = ... = es > e(s+1) > e(s+2) > ... > en
  source: proof of Theorem 2.11
same_as: (>=, <=, !=)
terms: [1, 2, 4, 7, 12, 20, 33, 54, 88, 143]
oeis: {id: A000071, shift: 2}
formula:
  value: fibonacci(n+2) - 1
  source: Theorem 2.11
