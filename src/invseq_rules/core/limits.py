"""How far checks go by default, and the work that they may take. `docs/limits.md` prints this table.

Work is in the units of `Budget`. `--terms` and `--depth` replace a reach and lift its budget. Limits on the
size of an input stand beside the code that reads it.
"""

MEGABYTE = 1 << 20
MEMORY = 1500  # megabytes

TERMS = 40
COUNTING_WORK = 600_000
FORMULA_WORK = 2_000_000
RECURRENCE_WORK = 1_000_000

SET_DEPTH = 9
CHAIN_TERMS = 30
SET_WORK = 1_500_000

OBJECT_DEPTH = 8
SMALL_OBJECT_DEPTH = 12
SMALL_OBJECT_WORK = 15_000
OBJECT_WORK = 3_000_000

SET_PROOF_WORK = 1_000_000
RULE_WORK = 1_500_000
SERIES_WORK = 1_500_000
SOLVE_WORK = 12_000_000
CLAIM_WORK = 5_000_000
FAR_TERMS = 2_000
NEAR_TERMS = 160

GUESS_TERMS = 135
GUESS_WORK = 6_000_000
WILF_TERMS = 10
WILF_SERIES_WORK = 300_000
WILF_SET_PROOFS = 4
