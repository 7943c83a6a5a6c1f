name: Catalan numbers
source: Yan and Lin, Table 1
terms: [1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796]
oeis: {id: A000108, shift: 0}
formula:
  value: catalan(n)
  source: Theorem 2.17
gf:
  value: (1 - sqrt(1 - 4x)) / (2x)
  source: Section 4.1
classes:
  - label: 1430A
    table: 1
    patterns: [011, 021]
    shape:
      value: the positive entries strictly increase
      source: ours
    counted_by: dyck_paths
  - label: 1430B
    table: 1
    patterns: [010, 021]
    shape:
      value: e1 <= ... <= en
      source: proof of Theorem 2.17
