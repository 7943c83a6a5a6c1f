"""Closing the labels of a generating tree into a succession rule."""
