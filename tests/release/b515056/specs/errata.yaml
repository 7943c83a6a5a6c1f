patterns: 021
errata:
  - where: Table 1
    printed: {formula: schroeder(n), terms: [1, 2, 5]}
  - where: Table 2
    printed: {formula: schroeder(n-1)}
