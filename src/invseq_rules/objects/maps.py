"""A plugin's map, held to its contract, and the `map` command."""

from collections.abc import Hashable
from functools import cached_property
from typing import Any

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, InvseqError, describe, shorten
from invseq_rules.core.objects import Bijection
from invseq_rules.engine.registry import Registry
from invseq_rules.objects.sets import ObjectSet, declared_set


class Undefined(InputError):
    """A map is not defined at an object. The message says why."""


class Map:
    """The map that is registered as `name`."""

    def __init__(self, registry: Registry, name: str) -> None:
        found = registry.bijections[name]
        self.name = name
        self._registry = registry
        self._bijection: Bijection = found if isinstance(found, Bijection) else Bijection(found)

    def _declared(self, side: str) -> ObjectSet:
        try:
            return declared_set(getattr(self._bijection, side), self._registry)
        except (InvseqError, AttributeError, TypeError) as error:
            raise self._registry.bijections.fault(
                self.name, f"declares an unusable {side}: {error}"
            ) from error

    @cached_property
    def domain(self) -> ObjectSet:
        return self._declared("domain")

    @cached_property
    def codomain(self) -> ObjectSet:
        return self._declared("codomain")

    def require_kind(self, objects: ObjectSet) -> None:
        """Refuse to be applied to another kind of object than the declared one."""
        if type(objects.family) is not type(self.domain.family):
            raise InputError(f"the map '{self.name}' takes {self.domain}, not {objects}")

    def __call__(self, x: Any) -> Hashable:
        """The image of `x`. A list is taken for a tuple.

        Raises `Undefined` if the map says so, or if it raises anything outside its declared domain.
        """
        try:
            image = self._bijection.function(x)
        except InputError as error:
            raise Undefined(str(error)) from None
        except Exception as error:
            if reason := self.domain.objection(x, self.domain.index(x), Budget(limits.OBJECT_WORK)):
                raise Undefined(f"it {reason}") from None
            raise self._fault(f"raised {describe(error)}", x) from error
        image = tuple(image) if isinstance(image, list) else image
        try:
            hash(image)
        except TypeError:
            raise self._fault(f"gave {shorten(repr(image))}, which cannot be hashed,", x) from None
        if image is None:
            raise self._fault("returned None", x)
        return image

    def _fault(self, what: str, x: Any) -> InvseqError:
        return self._registry.bijections.fault(self.name, f"{what} on {self.domain.mention(x)}")


def is_of_kind(image: object, objects: ObjectSet) -> bool:
    """Whether the family of `objects` can print `image` and read it back. A map may return anything."""
    try:
        return bool(objects.family.read(objects.family.show(image)) == image)
    except Exception:
        return False


def image_text(image: object, objects: ObjectSet) -> str:
    """`image` as `objects` print it if it is of their kind, and otherwise as Python does."""
    return objects.show(image) if is_of_kind(image, objects) else str(image)


def apply_map(registry: Registry, name: str, text: str) -> str:
    """The image under the map `name` of the object typed as `text`."""
    function = Map(registry, name)
    domain = function.domain
    x = domain.read(text)
    if reason := domain.objection(x, domain.index(x), Budget(limits.OBJECT_WORK)):
        raise InputError(f"{name} is defined on {domain}, but {domain.mention(x)} {reason}")
    try:
        return image_text(function(x), function.codomain)
    except Undefined as error:
        raise InputError(f"{name} is not defined at {domain.mention(x)}: {error}") from None
