"""Check claims about pattern-avoiding inversion sequences."""
