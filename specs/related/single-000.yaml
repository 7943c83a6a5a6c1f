name: The pattern 000, and Euler numbers
source: Yan and Lin, Sections 1 and 8
patterns: [000]
terms: [1, 2, 5, 16, 61, 272, 1385, 7936, 50521, 353792]
oeis: {id: A000111, shift: 1}
shape: no value occurs three times
formula: euler_zigzag(n+1)
counted_by: {objects: up_down_permutations, size: n+1}
errata:
  - where: M2, Section 1
    note: The count is printed as E_n. With E_n the number of up-down permutations of [n], it is E_(n+1).
    printed:
      counted_by: up_down_permutations
