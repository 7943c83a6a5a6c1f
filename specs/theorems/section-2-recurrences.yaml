name: The Fibonacci recurrence
source: Yan and Lin, Section 2.3
patterns: [000, 001]
recurrence:
  value: a(n) = a(n-1) + a(n-2)
  initial: [1, 2]
---
name: First differences of the counts of (012,110)
source: Yan and Lin, Section 2.7
patterns: [012, 110]
recurrence:
  value: a(n) - a(n-1) = 2^(n-1) - 1
  initial: [1]
