"""The fracture-toughness test."""
