name: The pattern 012, and every other Fibonacci number
source: Yan and Lin, Section 3
patterns: [012]
terms: [1, 2, 5, 13, 34, 89, 233, 610, 1597, 4181]
oeis: {id: A001519, shift: 0}
shape: {value: the positive entries weakly decrease, source: ours}
formula: fibonacci(2n-1)
counted_by: {objects: permutations, patterns: [321, 3412], note: The Boolean permutations.}
