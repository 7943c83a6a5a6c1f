"""Proofs for all n, and the small checkers that accept them."""
