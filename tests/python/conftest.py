import sys

# Tells SymPy's test helpers that pytest is running them.
sys._running_pytest = True


def pytest_configure(config):
    for name in "nocache_fail", "slow", "tooslow":
        config.addinivalue_line("markers", f"{name}: one of SymPy's own marks")
