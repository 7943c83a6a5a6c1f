"""Guessing the solution of a rule's system. Nothing here is trusted: the checker has the last word."""
