"""Counting by merged states: by positions, by values and by frames."""
