name: Natural numbers
source: Yan and Lin, Table 1
terms: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
oeis: {id: A000027, shift: 0}
formula:
  value: n
  source: Theorem 2.1
classes:
  - label: 8A
    table: 1
    patterns: [001, 010]
    shape:
      value: e1 < e2 < ... < et = e(t+1) = ... = en
      source: Observation 2.2
  - label: 8B
    table: 1
    patterns: [001, 011]
    shape:
      value: e1 = ... = en or e1 < e2 < ... < et > e(t+1) = e(t+2) = ... = en = 0
      source: Observation 2.3
  - label: 8C
    table: 1
    patterns: [001, 012]
    shape:
      value: e1 = ... = en or e1 < e2 = e3 = ... = et > e(t+1) = e(t+2) = ... = en = 0
      source: Observation 2.4
