import sys

import pytest

import libf4.sympy

# Tells SymPy's test helpers that pytest is running them.
sys._running_pytest = True


@pytest.fixture
def installed():
    libf4.sympy.install()
    yield
    libf4.sympy.uninstall()


def pytest_configure(config):
    for name in "nocache_fail", "slow", "tooslow":
        config.addinivalue_line("markers", f"{name}: one of SymPy's own marks")
