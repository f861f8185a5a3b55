"""What comes into a course from outside, and leaves it: exercise files and rosters."""
