import sys

# Tells SymPy's test helpers that pytest is running them.
sys._running_pytest = True
