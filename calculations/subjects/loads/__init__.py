"""Load histories, and the counting of their cycles."""
