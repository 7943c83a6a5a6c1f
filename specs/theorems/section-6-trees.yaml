name: From (101,021) to weighted ordered trees
source: Yan and Lin, Corollary 6.2
patterns: [101, 021]
bijection:
  - source: Yan and Lin, Theorem 6.1 and Lemma 6.3
    map: Phi
    domain: trees
    codomain: dyck_paths
    preserves: [type, capacity]
    inverse: Phi_inverse
    examples:  # the four stages of the figure
      - (()()()) -> 000
      - (()(())()) -> 0002
      - (()((()()))()) -> 000233
      - (()((()()))(())) -> 0002336
  - map: outline
    codomain: {objects: coloured_paths_A, where: black_gaps = 0}
  - map: weigh
    domain: {objects: coloured_paths_A, where: black_gaps = 0}
    codomain: weighted_paths
  - map: weighted_tree
    codomain: weighted_trees
errata:
  - where: M8, Section 6
    note: It is the black steps of each height that lie together. The paper says so of the red ones.
    printed:
      bijection:
        map: outline
        codomain: {objects: coloured_paths_A, where: red_gaps = 0}
  - where: M9, Section 6
    note: Height 0 has no weight. The paper gives one to every height.
    printed:
      counted_by: weighted_paths_as_printed
