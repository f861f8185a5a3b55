"""The growth of a fatigue crack."""
