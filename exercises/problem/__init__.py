"""The problem that an exercise sets: what varies in it, its variants and its statement."""
