name: The pattern 0012
source: Yan and Lin, Conjecture 9.1; first proved by Chern, arXiv:2006.04318
patterns: [0012]
formula: 1 + sum(binomial(2i, i-1), i, 1, n-1)
oeis: {id: A279561, shift: 0}
wilf: [021, 120]
