"""The `chronosat` command: one module for each subcommand, and the parts they share.

A tiny formula should be answered about as fast as Python starts, so whatever only some runs
need is imported where it is used.
"""
