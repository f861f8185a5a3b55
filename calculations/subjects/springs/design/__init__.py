"""The search for compression springs in standard wire."""
