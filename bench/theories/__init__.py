"""The propagator examples beside the same theories on CaDiCaL: `python -m bench.theories`."""
