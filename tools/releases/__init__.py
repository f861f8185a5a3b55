"""What `tools.record_release` runs inside a release, and shares with tests/releases."""
