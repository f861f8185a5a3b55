"""Notched shafts and plates: nominal stresses, stress concentration and sizing."""
