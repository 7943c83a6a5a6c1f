"""Sequences, patterns, statistics, results and errors."""
