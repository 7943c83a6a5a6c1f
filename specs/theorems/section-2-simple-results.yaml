name: Permutations counted by the lazy caterer sequence
source: Yan and Lin, Section 2.2
patterns: [001, 110]
counted_by: {objects: permutations, patterns: [132, 321]}
---
name: Cake numbers, by the length t of the opening rise
source: Yan and Lin, Theorem 2.12
patterns: [001, 210]
distribution: {by: {t: max_position}, formula: (n-t)(t-1) + 1, for: t >= 1}
---
name: The Lehmer code of permutations that avoid 132 and 231
source: Yan and Lin, Section 2.6
patterns: [001]
bijection:
  map: lehmer
  domain: {objects: permutations, patterns: [132, 231]}
---
name: Filling in zeros
source: Yan and Lin, Theorem 2.13
patterns: [011, 012]
bijection:
  map: fill_zeros
  codomain: [010, 012]
  examples: 000302001 -> 000332221
---
name: The class (012,021), by the position t of the first positive entry
source: Yan and Lin, Theorem 2.14
patterns: [012, 021]
distribution: {by: {t: first_positive}, formula: (t-1) 2^(n-t), for: 2 <= t <= n}
counted_by:
  objects: permutations
  where: des <= 1
  source: Yan and Lin, Section 2.7
  note: The Grassmannian permutations.
---
name: Extending the members of (110,012)
source: Yan and Lin, Theorem 2.14
note: >-
  The positive entries of a member weakly decrease, so they strictly decrease just when dist + zero = n.
  The map misses those members, except the one with no positive entry.
patterns: [110, 012]
bijection:
  map: append_least
  domain: {size: n-1}
  codomain: {where: dist + zero < n or zero = n}
  from: 2
distribution:
  - over: {where: dist + zero = n and zero < n}
    by: {t: first_positive, k: n - zero}
    formula: binomial(t-1, k) binomial(n-t, k-1)
    for: 2 <= t <= n and k >= 1
  - over: {where: dist + zero = n and zero < n}
    formula: 2^(n-1) - 1
---
name: The class (012,210), by the position t of the first positive entry
source: Yan and Lin, Theorem 2.15
patterns: [012, 210]
distribution:
  - over: {where: dist = 1}
    by: {t: first_positive}
    formula: (t-1) 2^(n-t)
    for: 2 <= t <= n
  - over: {where: dist = 2}
    by: {t: first_positive}
    formula: binomial(t-1, 2) (2^(n-t) - 1)
    for: 2 <= t <= n
  - over: {where: dist = 2}
    by: {t: first_positive, l: n + 1 - least_position}
    formula: binomial(t-1, 2) 2^(n-t-l)
    for: t >= 2 and 1 <= l <= n-t
errata:
  - where: M4, Theorem 2.15
    note: The least positive entry of the l-th term is first met at position n-l+1, printed as n-l-1.
    printed:
      distribution:
        over: {where: dist = 2}
        by: {t: first_positive, l: n - 1 - least_position}
        formula: binomial(t-1, 2) 2^(n-t-l)
        for: t >= 2 and 1 <= l <= n-t
---
name: The class (010,011), by the number t of zeros
source: Yan and Lin, Theorem 2.16
patterns: [010, 011]
distribution: {by: {t: zero}, formula: t^(n-t), for: t >= 1}
---
name: Dyck paths and two Catalan classes
source: Yan and Lin, Theorem 2.17
patterns: [010, 021]
bijection:
  - {map: heights, domain: dyck_paths}
  - {map: zero_repeats, codomain: [011, 021]}
