"""Fitting formulas to counts, and telling which of them are proved."""
