name: An unbalanced Wilf equivalence
source: Yan and Lin, Conjecture 8.3
note: Theorem 8.1 adds (011,210). These are the sets that count class 3091 in Table 1.
conjecture: true
classes:
  - patterns: [011, 201]
  - patterns: [110, 210, 120, 010]
  - patterns: [100, 210, 120, 010]
