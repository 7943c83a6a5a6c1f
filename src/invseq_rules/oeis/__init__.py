"""OEIS entries: stored terms, b-files, downloads, and matching them with counts."""
