"""Design against fracture."""
