"""Analyses of laboratory tests, a folder each."""
