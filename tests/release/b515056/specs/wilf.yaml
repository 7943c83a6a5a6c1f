patterns: 0012
wilf: [021, 120]
---
patterns: [001, 110]
wilf:
  - 001
  - 021
---
patterns: 021
wilf:
  - value: 100,101,201,210
  - value: 012
---
formula: binomial(n, 2) + 1
classes:
  - {label: 29A, patterns: [001, 110]}
  - {label: 29B, patterns: [001, 021]}
  - {label: wrong, patterns: [001, 210]}
