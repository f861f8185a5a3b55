"""Reading a student's answers and marking them. It needs no database."""
