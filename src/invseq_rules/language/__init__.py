"""The shape and formula notations: grammar, meaning and power series."""
