"""Chronosat for programs written against PySAT. Importing this changes nothing in PySAT."""

from .registration import register, unregister
from .solver import Chronosat

__all__ = ["Chronosat", "register", "unregister"]
