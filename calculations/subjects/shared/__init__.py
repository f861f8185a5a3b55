"""What several subjects use: a material, a load cycle, the textbooks and their sources."""
