"""Setting a rotating-bending machine."""
