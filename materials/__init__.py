"""The lab database, and the readers of its files."""
