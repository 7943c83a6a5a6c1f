name: Stirling numbers of the second kind, from their recurrence
patterns: [011]
array:
  - source: Yan and Lin, Section 5
    over: partitions
    by: blocks
    value: |
      S(1,1) = 1
      S(n,k) = kS(n-1,k) + S(n-1,k-1) for 1 <= k <= n
  - source: Yan and Lin, Theorem 5.1
    by: zero
    value: |
      S(1,1) = 1
      S(n,k) = kS(n-1,k) + S(n-1,k-1) for 1 <= k <= n
