"""Remembering what a method has returned, without keeping its object alive.

`functools.cache` on a bound method makes a cycle of references. A finished sweep would then hold its memory
until the garbage collector came by.
"""

from collections.abc import Callable
from functools import cache, partial
from types import MethodType
from typing import Any, ParamSpec, TypeVar, cast
from weakref import proxy

P = ParamSpec("P")
T = TypeVar("T")


def _weak(method: Callable[P, T]) -> Callable[P, T]:
    bound = cast(MethodType, method)
    return MethodType(bound.__func__, proxy(bound.__self__))


def memoized(method: Callable[P, T]) -> Callable[P, T]:
    """The bound method, worked out only once for the same arguments."""
    return cast(Callable[P, T], cache(_weak(method)))


class _Table(dict[Any, T]):
    def __init__(self, find: Callable[[Any], T]) -> None:
        self._find = find

    def __missing__(self, key: object) -> T:
        value = self[key] = self._find(key)
        return value


def tabulated(method: Callable[..., T]) -> Callable[..., Callable[[Any], T]]:
    """The same, but called as `method(*others)(last)`. Mapping that over a set runs no line of Python."""
    find = _weak(method)
    return cache(lambda *others: _Table(partial(find, *others)).__getitem__)
