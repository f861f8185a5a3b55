"""Springs. Each kind has a folder; what the helical ones share lies beside them."""
