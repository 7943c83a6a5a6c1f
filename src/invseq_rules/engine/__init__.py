"""Hooks, the registry of what plugins supply, and the run."""
