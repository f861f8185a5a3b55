"""Paris constants from the lives of notched bars."""
