"""The theories of damage against block tests."""
