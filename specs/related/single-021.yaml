name: The pattern 021, and large Schröder numbers
source: Yan and Lin, Sections 1, 2.11 and 4.1
patterns: [021]
terms: [1, 2, 6, 22, 90, 394, 1806, 8558, 41586, 206098]
oeis: {id: A006318, shift: -1}
shape: the positive entries weakly increase
formula: schroeder(n-1)
counted_by:
  - {objects: schroeder_paths, size: n-1}
  - {objects: permutations, patterns: [2413, 4213]}
wilf: {value: [210, 201, 101, 100], source: "Yan and Lin, Section 8.1"}
errata:
  - where: M1, Table 1, Theorem 2.18 and Sections 1, 2.11 and 8.1
    note: The count is printed as S_n, the number of Schröder n-paths. It is S_(n-1).
    printed:
      counted_by: schroeder_paths
