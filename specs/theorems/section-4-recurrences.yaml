name: The array d, of Dyck paths by the height of their last east step
source: Yan and Lin, Section 4.2
note: The paper defines d by the paths. This recurrence is ours, and the arrays a and b call on it.
patterns: [010, 021]
array:
  over: dyck_paths
  by: last
  value: |
    d(1,0) = 1
    d(n,m) = d(n,m-1) + d(n-1,m) for 0 <= m < n
---
name: The array a, of (102,110)-avoiding sequences by their largest entry and its first position
source: Yan and Lin, Lemma 4.5
patterns: [102, 110]
array:
  by: [max, max_position]
  value: |
    a(n,0,l) = chi(l = 1) for 1 <= l <= n
    a(n,m,l) = d(n-1,m) - d(l-1,m) + d(l-1,m-1) - chi(m = 1 and l = 2)
               + sum(sum(a(n-1,j,k), k, l-1, n-1), j, 0, m-1) for 1 <= m < l <= n
    d(1,0) = 1
    d(n,m) = d(n,m-1) + d(n-1,m) for 0 <= m < n
  values:
    - [[1]]
    - [[1, 0], [0, 1]]
    - [[1, 0, 0], [0, 2, 1], [0, 0, 2]]
    - [[1, 0, 0, 0], [0, 3, 2, 1], [0, 0, 6, 3], [0, 0, 0, 5]]
    - [[1, 0, 0, 0, 0], [0, 4, 3, 2, 1], [0, 0, 12, 8, 4], [0, 0, 0, 19, 9], [0, 0, 0, 0, 14]]
errata:
  - where: M5, Lemma 4.5
    note: The sum over j is printed as running to m. It ends at m - 1.
    printed:
      array:
        by: [max, max_position]
        value: |
          a(n,0,l) = chi(l = 1) for 1 <= l <= n
          a(n,m,l) = d(n-1,m) - d(l-1,m) + d(l-1,m-1) - chi(m = 1 and l = 2)
                     + sum(sum(a(n-1,j,k), k, l-1, n-1), j, 0, m) for 1 <= m < l <= n
          d(1,0) = 1
          d(n,m) = d(n,m-1) + d(n-1,m) for 0 <= m < n
---
name: The array b, of (102,120)-avoiding sequences by their largest entry and its first position
source: Yan and Lin, Lemma 4.8
patterns: [102, 120]
array:
  by: [max, max_position]
  value: |
    b(n,0,l) = chi(l = 1) for 1 <= l <= n
    b(n,m,l) = d(l,m-1) + sum(sum(b(n-1,j,k), k, l, n-1), j, 1, m) for 1 <= m < l <= n
    d(1,0) = 1
    d(n,m) = d(n,m-1) + d(n-1,m) for 0 <= m < n
  values:
    - [[1]]
    - [[1, 0], [0, 1]]
    - [[1, 0, 0], [0, 2, 1], [0, 0, 2]]
    - [[1, 0, 0, 0], [0, 4, 2, 1], [0, 0, 5, 3], [0, 0, 0, 5]]
    - [[1, 0, 0, 0, 0], [0, 8, 4, 2, 1], [0, 0, 13, 7, 4], [0, 0, 0, 14, 9], [0, 0, 0, 0, 14]]
