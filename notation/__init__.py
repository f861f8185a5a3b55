"""Quantities and words: dimensions, units, numbers and messages. It knows no app."""
