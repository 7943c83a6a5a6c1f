"""Enumeration, sets as bit masks, and merged-state counting."""
