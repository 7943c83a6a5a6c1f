patterns: (!=, >=, >=)
succession:
  by: [n - max, max - second_max]
  value: |
    root: (1,1)
    (p,q) -> (p+1,i) for i = 1..q
    (p,q) -> (p+1-i,i) for i = 1..p
---
patterns: [001, 100]
succession:
  - |
    root: A(0)
    A(p) -> A(p+1), B(p), C(i) for i = 0..p-1
    B(p) -> B(p), C(i) for i = 0..p-1
    C(p) -> C(i) for i = 0..p-1
  - |
    root: B
    B -> 2 * B if 1 = 1
