patterns: 012
recurrence:
  - {value: a(n) = 3a(n-1) - a(n-2), initial: [1, 2]}
  - {value: a(n+1) - a(n) = fibonacci(2n), initial: [1]}
  - {value: a(n) = 3a(n-1), initial: [1, 2]}
---
patterns: [010, 021]
recurrence:
  - (n+1) a(n) = 2(2n-1) a(n-1)
  - a(n) = sum(a(k) a(n-1-k), k, 0, n-1)
