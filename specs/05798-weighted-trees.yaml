name: Weighted ordered trees
source: Yan and Lin, Tables 1 and 2
terms: [1, 2, 6, 21, 80, 322, 1347, 5798, 25512, 114236]
oeis: {id: A106228, shift: 0}
gf:
  value: x F^3 - x F^2 + (x-1) F + 1 = 0
  source: Corollary 6.2
classes:
  - label: 5798A
    table: 2
    patterns: [101, 102]
    shape:
      value: before each weak right-to-left maximum, the entries at most it weakly increase
      source: ours
    counted_by: {objects: permutations, patterns: [4123, 4132, 4213]}
    same_as: (>, -, <=)
  - label: 5798B
    table: 1
    patterns: [101, 021]
    shape:
      value: the positive entries weakly increase and equal positive entries are adjacent
      source: ours
