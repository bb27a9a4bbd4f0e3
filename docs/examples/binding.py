"""A ctypes binding that learns a trace and replays it."""

import ctypes
import weakref
from ctypes import POINTER, byref, c_char_p, c_size_t, c_uint64, c_void_p

SAME_CHARACTERISTIC = 2**64 - 1

library = ctypes.CDLL("libf4.so.1")
library.f4_ctx_new.restype = c_void_p
library.f4_ctx_message.restype = c_char_p
library.f4_basis_read.argtypes = [c_void_p, POINTER(c_void_p), c_char_p, c_size_t, c_char_p,
                                  c_uint64]


class Handle:
    """Owns a pointer, and frees it with the named function."""

    def __init__(self, free: str, address: int | None = None) -> None:
        self.pointer = c_void_p(address)
        weakref.finalize(self, getattr(library, free), self.pointer)


class Context:
    def __init__(self) -> None:
        self.handle = Handle("f4_ctx_free", library.f4_ctx_new())

    def call(self, name: str, *arguments: object) -> None:
        if getattr(library, name)(self.handle.pointer, *arguments):
            raise RuntimeError(library.f4_ctx_message(self.handle.pointer).decode())

    def read(self, text: str) -> Handle:
        system, data = Handle("f4_basis_free"), text.encode()
        self.call("f4_basis_read", byref(system.pointer), data, len(data), None,
                  SAME_CHARACTERISTIC)
        return system

    def learn(self, text: str) -> Handle:
        system, trace = self.read(text), Handle("f4_trace_free")
        self.call("f4_learn", None, byref(trace.pointer), system.pointer)
        return trace

    def replay(self, trace: Handle, text: str) -> str:
        system, basis, printed = self.read(text), Handle("f4_basis_free"), Handle("f4_free")
        self.call("f4_replay", byref(basis.pointer), trace.pointer, system.pointer)
        self.call("f4_basis_text", byref(printed.pointer), basis.pointer)
        return ctypes.string_at(printed.pointer).decode()


if __name__ == "__main__":
    context = Context()
    family = "x, y\n32003\nx^2 + y^2 - 1, x*y - {}"
    learned = context.learn(family.format(12345))
    for t in 2, 3:
        print(context.replay(learned, family.format(t)), end="")
