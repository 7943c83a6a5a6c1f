version: 1
name: Large Schroeder numbers
label: S
table: 1
source: Corteel et al.
note: Counts, written in each way
patterns: 021
terms:
  - value: 1, 2, 6, 22, 90, ...
  - {value: [1, 1, 2, 6], from: 0, conjecture: true}
  - value: 1 2 6 23
---
patterns: [001, 110]
terms: [1, 2, 4, 7]
---
patterns: (>=, !=, -)
terms:
  - 1
  - 2
  - 4
---
patterns: []
terms: 1, 2, 6, 24
---
patterns: 121 132
terms: 1, 2, 5, 14
