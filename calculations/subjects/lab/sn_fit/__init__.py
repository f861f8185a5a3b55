"""S-N curves fitted to fatigue lives."""
