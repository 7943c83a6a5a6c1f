patterns: [012, 201]
same_as:
  - value: (!=, <, !=)
  - value: [012, 102, 201]
  - value: [012, 210]
