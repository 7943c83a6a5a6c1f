name: Triples counted by the lazy caterer sequence
source: Yan and Lin, Section 2.2
formula: binomial(n, 2) + 1
classes:
  - patterns: (<, !=, -)
  - patterns: (<, -, <)
    same_as: {value: [012, 021, 011], source: "Yan and Lin, Section 1"}
  - patterns: (>=, !=, -)
---
name: A triple counted by Fibonacci numbers
source: Yan and Lin, Theorem 2.10
patterns: (=, <=, -)
formula: fibonacci(n+1)
---
name: A triple counted by Fibonacci numbers less one
source: Yan and Lin, Theorem 2.11
patterns: (>=, <=, !=)
formula: fibonacci(n+2) - 1
---
name: Triples counted by powers of 2
source: Yan and Lin, Section 2.6
formula: 2^(n-1)
classes:
  - patterns: (<, <=, -)
  - patterns: (<, >=, -)
  - patterns: (<=, =, -)
---
name: Triples counted by 2^n - n
source: Yan and Lin, Section 2.7
note: The paper says that there are three. They are taken from OEIS A000325.
formula: 2^n - n
classes:
  - patterns: (!=, <, -)
  - patterns: (!=, !=, !=)
  - patterns: (-, >=, !=)
---
name: A triple counted by vexillary permutations that avoid 321
source: Yan and Lin, Section 2.8
patterns: (!=, <, !=)
formula: 2^(n+1) - binomial(n+1, 3) - 2n - 1
same_as: [102, 012, 201]
---
name: The conjecture of Martinez and Savage, which the paper proves
source: Yan and Lin, Conjecture 4.1
formula: 1 + sum(binomial(2i, i-1), i, 1, n-1)
classes:
  - patterns: (>, !=, -)
  - patterns: (<, >, !=)
---
name: A triple as four patterns
source: Yan and Lin, Section 1
patterns: (>=, !=, >=)
same_as: [101, 110, 201, 210]
---
name: The first triple of the unbalanced conjecture
source: Yan and Lin, Section 8.1
patterns: (-, >, >=)
same_as: [110, 210, 120, 010]
---
name: The second triple of the unbalanced conjecture
source: Yan and Lin, Section 8.1
patterns: (!=, >=, >=)
same_as: [100, 210, 120, 010]
