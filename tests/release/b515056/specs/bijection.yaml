patterns: 011
bijection:
  - map: eta
    codomain: partitions
    preserves: zero -> blocks
    examples:
      - 002104 -> {1,4,6}{2,3}{5}
  - {map: Phi, domain: trees, codomain: dyck_paths, inverse: Phi_inverse}
  - {map: sigma, domain: [101, 110], codomain: {patterns: [101, 110], size: n-1}, fibre: 2 zero, from: 2}
  - {map: varphi, domain: 210, codomain: [201], preserves: pattern 010}
