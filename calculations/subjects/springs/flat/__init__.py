"""Flat springs."""
