"""Sets of sequences as bit masks, and shapes and chains over them."""
