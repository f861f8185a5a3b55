"""Writing an exercise, checking it and publishing it."""
