patterns: [010, 021]
counted_by:
  - dyck_paths
  - {objects: permutations, patterns: [321, 2143]}
  - {patterns: 10}
  - {objects: trees, from: 2}
---
patterns: 021
counted_by: [schroeder_paths, dyck_paths]
