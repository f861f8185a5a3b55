"""Cracked parts. Fracture and growth have a folder each; what they share lies beside them."""
