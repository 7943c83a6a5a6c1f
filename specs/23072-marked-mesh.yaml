name: Permutations avoiding MMP(0,2,0,2)
source: Yan and Lin, Table 2
label: 23072
table: 2
patterns: [201, 210]
shape:
  value: after each strict left-to-right maximum, the entries less than it are equal
  source: ours
counted_by: {objects: permutations, patterns: 'MMP(0,2,0,2)'}
terms: [1, 2, 6, 24, 116, 632, 3720, 23072, 148528, 983072]
oeis: {id: A212198, shift: 0}
gf:
  value: (2 - x - x sqrt(1 - 8x)) / (4x^2 - 4x + 2)
  source: OEIS A212198
