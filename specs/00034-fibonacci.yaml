name: Fibonacci numbers
source: Yan and Lin, Table 1
label: 34
table: 1
patterns: [000, 001]
shape:
  value: e1 < ... < et >= e(t+1) > ... > en
  source: ours
same_as: (=, <=, -)
terms: [1, 2, 3, 5, 8, 13, 21, 34, 55, 89]
oeis: {id: A000045, shift: 1}
formula:
  value: fibonacci(n+1)
  source: Theorem 2.10
