"""An exercise as a class does it: deadlines, attempts, sheets and results."""
