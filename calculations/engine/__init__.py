"""What every subject writes with: declared inputs, steps, the working and its report."""
