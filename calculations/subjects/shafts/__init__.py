"""Whole stepped shafts on two bearings."""
