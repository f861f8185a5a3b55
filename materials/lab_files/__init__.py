"""What a table means as tests of one kind. `reading.read_tests` runs the stages in order."""
