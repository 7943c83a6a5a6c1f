name: The triangle T, of (101,110)-avoiding sequences by their zeros
source: Yan and Lin, Theorem 7.1 and Table 3
patterns: [101, 110]
array:
  by: zero
  value: |
    T(1,1) = 1
    T(n,k) = T(n-1,k-1) + kT(n-1,k) + sum(T(n-1,j), j, k+1, n-1) for 1 <= k <= n
  values:
    - [1]
    - [1, 1]
    - [2, 3, 1]
    - [6, 9, 6, 1]
    - [22, 31, 28, 10, 1]
