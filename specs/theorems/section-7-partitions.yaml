name: Zeros in (101,110), and indecomposable set partitions
source: Yan and Lin, Theorem 7.1
patterns: [101, 110]
distribution:
  by: zero
  like: {objects: indecomposable_partitions, size: n+1, by: last_block}
membership:
  - source: Yan and Lin, Section 7
    of: indecomposable_partitions
    non_members: "{7}{4}{3,5}{1,2,6}"
  - source: Yan and Lin, Section 7
    of: {objects: indecomposable_partitions, where: last_block = 2}
    members: ["{2}{1,3,4}", "{2,3}{1,4}", "{3}{1,2,4}"]
bijection:  # sigma_{-1}, on the members with k zeros and l ones
  - map: sigma
    domain: {where: ones = 0}
    codomain: {size: n-1}
    preserves: zero - 1 -> zero
    from: 2
  - map: sigma
    domain: {where: ones = 1}
    codomain: {size: n-1}
    preserves: zero
    fibre: zero
    from: 2
  - map: sigma
    domain: {where: ones = 2}
    codomain: {size: n-1, where: zero >= 2}
    preserves: zero + 1 -> zero
    from: 3
  - map: sigma
    note: One preimage for each l from 2 to the number of zeros in the image.
    domain: {where: ones >= 2}
    codomain: {size: n-1}
    preserves: zero + ones - 1 -> zero
    fibre: zero - 1
    from: 3
