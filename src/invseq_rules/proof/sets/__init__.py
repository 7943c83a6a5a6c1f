"""Proofs that two descriptions give the same inversion sequences, for all n. See `docs/proofs.md`."""
