"""The fatigue limit at notches as small as the microstructure."""
