name: Powers of two
source: Yan and Lin, Table 1
terms: [1, 2, 4, 8, 16, 32, 64, 128, 256, 512]
oeis: {id: A000079, shift: -1}
formula:
  value: 2^(n-1)
  source: Theorem 2.13
gf:
  value: x / (1 - 2x)
  source: OEIS A000079
classes:
  - label: 128A
    table: 1
    patterns: [000, 011]
    shape:
      value: the positive entries are distinct and there are at most two zeros
      source: ours
    same_as: (<=, =, -)
  - label: 128B
    table: 1
    patterns: [001, 101]
    shape:
      value: e1 < e2 < ... < et >= e(t+1) >= e(t+2) >= ... >= en
      source: proof of Theorem 2.13
    same_as: 001
  - label: 128C
    table: 1
    patterns: [001, 102]
    shape:
      value: e1 < e2 < ... < et >= e(t+1) >= e(t+2) >= ... >= en
      source: proof of Theorem 2.13
    same_as: 001
  - label: 128D
    table: 1
    patterns: [001, 201]
    shape:
      value: e1 < e2 < ... < et >= e(t+1) >= e(t+2) >= ... >= en
      source: proof of Theorem 2.13
    same_as: 001
  - label: 128E
    table: 1
    patterns: [010, 012]
    shape:
      value: e1 = ... = en or e1 = e2 = ... = et < e(t+1) >= e(t+2) >= ... >= en > 0
      source: proof of Theorem 2.13
  - label: 128F
    table: 1
    patterns: [011, 012]
    shape:
      value: the positive entries strictly decrease
      source: proof of Theorem 2.13
    same_as: (<, <=, -)
