patterns: step:2
formula: catalan(n)
ratio_below: [{value: 4}, {value: 3, source: a guess}]
short: {length: 5, members: 42, other: 10}
---
patterns: [011, 012]
recurrence: {evaluator: signature, value: "3, -3, 1", initial: [1, 2, 4]}
distribution: {by: positives, like: {objects: bits, size: n-1, by: ones}}
bijection: {map: support, codomain: {objects: bits, size: n-1}, preserves: positives -> ones}
