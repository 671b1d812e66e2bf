"""Chronosat behind the interfaces of other libraries: `pysat` and `pycosat`."""
