"""Cumulative damage under varying loads."""
