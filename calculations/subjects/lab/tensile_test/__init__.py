"""The tension test."""
