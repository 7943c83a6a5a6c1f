name: The array c, of (011,201)-avoiding sequences by their largest entry and its position
source: Yan and Lin, Proposition 8.4
patterns: [011, 201]
array:
  by: [max, max_position]
  value: |
    c(n,0,l) = chi(l = 1) for 1 <= l <= n
    c(n,m,l) = sum(sum(c(n-1,j,i), i, j+1, l), j, 0, m-1) for 1 <= m < l <= n
---
name: The generating tree of (!=,>=,>=)
source: Yan and Lin, Lemma 8.5
patterns: (!=, >=, >=)
succession:
  by: [n - max, max - second_max]
  value: |
    root: (1,1)
    (p,q) -> (p+1,i) for i = 1..q
    (p,q) -> (p+1-i,i) for i = 1..p
