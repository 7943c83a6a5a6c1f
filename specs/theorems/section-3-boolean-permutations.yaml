name: The triangle A, of 012-avoiding sequences by their last entry
source: Yan and Lin, Theorem 3.1
patterns: [012]
bijection:
  - {map: delta_0, domain: {size: n-1}, codomain: {where: last = 0}, from: 2}
  - {map: delta_1, domain: {size: n-1}, codomain: {where: last = 1}, from: 2}
  - map: shift
    domain: {size: n-1, where: last >= 1}
    codomain: {where: last >= 2}
    preserves: last + 1 -> last
    from: 3
---
name: The triangle B, of (011,102)-avoiding sequences with k + 1 saturated entries
source: Yan and Lin, Theorem 3.1
patterns: [011, 102]
distribution:
  by: satu - 1
  like: {patterns: [012], by: last}
bijection:
  - {map: prepend_zero, domain: {size: n-1}, codomain: {where: satu = 1}, from: 2}
  - map: rho
    domain: {where: satu = 2}
    codomain: {size: n-1}
    inverse: rho_inverse
    examples: [0003 -> 002, 0013 -> 012, 0020 -> 010, 0021 -> 001, 0100 -> 000]
    from: 2
  - map: remove_max
    domain: {where: satu >= 3}
    codomain: {size: n-1, where: satu >= 2}
    preserves: satu - 1 -> satu
    from: 3
