"""Stress-life design: the endurance limit, mean stress, factors of safety and life."""
