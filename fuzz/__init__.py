"""The fuzzer: `python -m fuzz --help`. docs/invariants.md is its manual."""
