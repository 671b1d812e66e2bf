"""Classic integer models in CPMpy: the race with OR-Tools, Exact and Pindakaas."""
