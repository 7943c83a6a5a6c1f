name: Zeros in 110-avoiding sequences, and permutations that avoid 23-1-4
source: Yan and Lin, Section 9, after Beaton, Bouvel, Guerrini and Rinaldi
conjecture: true
patterns: [110]
distribution:
  by: zero
  like: {objects: permutations, patterns: 23-1-4, by: rmin}
