name: The Lehmer code, and five statistics on all inversion sequences
source: Yan and Lin, Section 1
patterns: []
bijection: {map: lehmer, domain: permutations}
distribution:
  # Eulerian: the number of permutations with k ascents.
  - {by: asc, formula: "sum((-1)^j binomial(n+1, j) (k+1-j)^n, j, 0, k+1)"}
  - {by: dist, formula: "sum((-1)^j binomial(n+1, j) (k+1-j)^n, j, 0, k+1)"}
  # Stirling, of the first kind.
  - {by: zero, like: {objects: permutations, by: cycles}}
  - {by: rmin, like: {by: zero}}
  - {by: satu, like: {by: zero}}
