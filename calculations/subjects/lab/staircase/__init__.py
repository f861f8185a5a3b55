"""The staircase test of a fatigue limit."""
