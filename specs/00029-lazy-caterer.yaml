name: Lazy caterer
source: Yan and Lin, Table 1
terms: [1, 2, 4, 7, 11, 16, 22, 29, 37, 46]
oeis: {id: A000124, shift: -1}
formula:
  value: binomial(n, 2) + 1
  source: Theorem 2.5
classes:
  - label: 29A
    table: 1
    patterns: [001, 110]
    shape:
      value: e1 < e2 < ... < et >= e(t+1) = e(t+2) = ... = en
      source: Observation 2.6
    same_as: (>=, !=, -)
  - label: 29B
    table: 1
    patterns: [001, 021]
    shape:
      value: e1 < e2 < ... < et = e(t+1) = ... = es > e(s+1) = e(s+2) = ... = en = 0
      source: Observation 2.8
  - label: 29C
    table: 1
    patterns: [001, 120]
    shape:
      value: e1 < e2 < ... < et = e(t+1) = ... = es > e(s+1) = e(s+2) = ... = en = e(t-1)
      source: Observation 2.9
