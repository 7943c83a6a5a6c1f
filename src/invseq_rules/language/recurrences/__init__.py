"""Recurrences, arrays and succession rules: text to numbers."""
