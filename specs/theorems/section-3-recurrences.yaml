name: The triangle A, of 012-avoiding sequences by their last entry
source: Yan and Lin, Theorem 3.1
patterns: [012]
recurrence:
  source: Yan and Lin, Section 3
  value: a(n) = 3a(n-1) - a(n-2)
  initial: [1, 2]
array:
  by: last
  value: |
    A(1,0) = 1
    A(n,k) = fibonacci(2n-3) for n >= 2 and 0 <= k <= 1
    A(n,k) = A(n-1,k-1) for 2 <= k <= n-1
---
name: The triangle B, of (011,102)-avoiding sequences with k + 1 saturated entries
source: Yan and Lin, Theorem 3.1
patterns: [011, 102]
array:
  by: satu - 1
  value: |
    B(1,0) = 1
    B(n,k) = total(n-1) for n >= 2 and 0 <= k <= 1
    B(n,k) = B(n-1,k-1) for 2 <= k <= n-1
    total(n) = sum(B(n,k), k, 0, n-1)
