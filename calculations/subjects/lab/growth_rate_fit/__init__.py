"""The Paris law fitted to readings of a crack's length."""
