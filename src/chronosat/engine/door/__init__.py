"""Where Python objects become engine data and back. Only this package needs the GIL."""
