"""The parts of `compare`: the programs, what is measured, and the tables."""
