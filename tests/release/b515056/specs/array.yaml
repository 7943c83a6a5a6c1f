patterns: [101, 110]
array:
  by: zero
  value: |
    T(1,1) = 1
    T(n,k) = T(n-1,k-1) + k T(n-1,k) + sum(T(n-1,j), j, k+1, n-1) for 1 <= k <= n
  values: [[1], [1, 1], [2, 3, 1], [6, 9, 6, 1]]
---
patterns: [102, 120]
array:
  by: [max, max_position]
  value: |
    b(n,0,1) = 1
    b(n,m,l) = d(l,m-1) + sum(sum(b(n-1,j,k), k, l, n-1), j, 1, m)
               for 1 <= m < l <= n
    d(1,0) = 1  # a helper array
    d(n,m) = d(n,m-1) + d(n-1,m) for 0 <= m < n
---
patterns: 011
array:
  by: zero
  value: |
    S(1,1) = 1
    S(n,k) = (k+1) S(n-1,k) + S(n-1,k-1) for 1 <= k <= n
