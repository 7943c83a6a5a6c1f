name: The pattern 102
patterns: [102]
terms: [1, 2, 6, 22, 89, 381, 1694, 7744, 36168, 171831]
oeis: {id: A200753, shift: 0}
gf: {value: F = 1 + (x - x^2) F^3, source: OEIS A200753}
