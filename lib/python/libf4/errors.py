"""The exceptions. Each also derives from the built-in one that fits its cause."""


class Error(Exception):
    """A call failed, for the reason in the message."""


class InvalidInput(Error, ValueError):
    """An argument, a polynomial or a trace is bad."""


class TraceMismatch(Error):
    """The system does not follow the trace."""


class LimitExceeded(Error, OverflowError):
    """The computation outgrew a fixed limit, such as that on exponents."""


class OutOfMemory(Error, MemoryError):
    """The memory limit was reached, or the system refused memory."""


class Timeout(Error, TimeoutError):
    """The time limit was reached."""


def from_status(status: str, message: bytes) -> Error:
    kinds = {"F4_INVALID": InvalidInput, "F4_MISMATCH": TraceMismatch, "F4_LIMIT": LimitExceeded,
             "F4_NO_MEMORY": OutOfMemory, "F4_MEMORY_LIMIT": OutOfMemory, "F4_TIME_LIMIT": Timeout}
    return kinds.get(status, Error)(message.decode(errors="replace"))
