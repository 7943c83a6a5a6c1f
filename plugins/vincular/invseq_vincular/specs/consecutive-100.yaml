name: Consecutive 100 and 110
oeis: {id: A328441, shift: 0}
classes:
  - patterns: consecutive:100
  - patterns: consecutive:110
