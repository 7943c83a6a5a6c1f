name: Vincular 1-01 and 1-10
oeis: {id: A336071, shift: 0}
classes:
  - patterns: 1-01
  - patterns: 1-10
