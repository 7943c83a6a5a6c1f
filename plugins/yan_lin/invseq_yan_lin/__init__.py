"""The maps and objects of Yan and Lin's paper."""
