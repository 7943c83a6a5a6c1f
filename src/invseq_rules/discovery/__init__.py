"""Guessing formulas, and sorting families into Wilf classes."""
