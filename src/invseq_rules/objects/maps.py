"""A plugin's map, held to its contract."""

from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from typing import Any

from invseq_rules.core import limits
from invseq_rules.core.budget import Budget
from invseq_rules.core.errors import InputError, InvseqError, shorten
from invseq_rules.core.nodes import Node
from invseq_rules.core.objects import Bijection
from invseq_rules.core.patterns import Basis
from invseq_rules.objects.sets import ObjectSet, read_set
from invseq_rules.objects.vocabulary import Vocabulary


class Undefined(InputError):
    """A map is not defined at an object. The message says why."""


def declared_set(description: str | Mapping[str, str], vocabulary: Vocabulary) -> ObjectSet:
    """The set that a plugin describes in the notation of specs."""
    fields = description if isinstance(description, str) else {k: Node(v, 0) for k, v in description.items()}
    return read_set(Node(fields, 0), Basis([]), vocabulary, Budget(limits.FORMULA_WORK))


class Map:
    """The map that is registered as `name`."""

    def __init__(self, vocabulary: Vocabulary, name: str) -> None:
        found = vocabulary.bijections[name]
        self.name = name
        self._vocabulary = vocabulary
        self._culprit = vocabulary.bijections.culprit(name)
        self._bijection: Bijection = found if isinstance(found, Bijection) else Bijection(found)

    def _declared(self, side: str) -> ObjectSet:
        try:
            return declared_set(getattr(self._bijection, side), self._vocabulary)
        except (InvseqError, AttributeError, TypeError) as error:
            raise self._culprit.fault(f"declares an unusable {side}: {error}") from error

    @cached_property
    def domain(self) -> ObjectSet:
        return self._declared("domain")

    def require_kind(self, given: ObjectSet) -> None:
        """Refuse to be applied to another kind of object than the declared one."""
        if type(given.objects.family) is not type(self.domain.objects.family):
            raise InputError(f"the map '{self.name}' takes {self.domain}, not {given}")

    def __call__(self, x: Any) -> Hashable:
        """The image of `x`. A list is taken for a tuple.

        Raises `Undefined` if the map says so, or if it raises anything outside its declared domain.
        """
        try:
            image = self._bijection.function(x)
        except InputError as error:
            raise Undefined(str(error)) from None
        except Exception:
            if reason := self._objection(x):
                raise Undefined(f"it {reason}") from None
            with self._culprit.blamed(lambda: self.domain.objects.mention(x)):
                raise
        image = tuple(image) if isinstance(image, list) else image
        try:
            hash(image)
        except TypeError:
            raise self._fault(f"gave {shorten(repr(image))}, which cannot be hashed,", x) from None
        if image is None:
            raise self._fault("returned None", x)
        return image

    def images(self, objects: Sequence[Any]) -> list[Any] | None:
        """The images of many objects. None if one raises or cannot be hashed: a call then tells more."""
        try:
            images = [tuple(y) if type(y) is list else y for y in map(self._bijection.function, objects)]
            hash(tuple(images))
        except Exception:
            return None
        return images

    def _objection(self, x: Any) -> str | None:
        return self.domain.objection(x, self.domain.index(x), Budget(limits.OBJECT_WORK))

    def _fault(self, what: str, x: Any) -> InvseqError:
        return self._culprit.fault(f"{what} on {self.domain.objects.mention(x)}")

    def image_text(self, text: str) -> str:
        """The image of the object typed as `text`, as it is printed."""
        objects = self.domain.objects
        x = objects.read(text)
        if reason := self._objection(x):
            raise InputError(f"{self.name} is defined on {self.domain}, but {objects.mention(x)} {reason}")
        try:
            return self._declared("codomain").objects.image_text(self(x))
        except Undefined as error:
            raise InputError(f"{self.name} is not defined at {objects.mention(x)}: {error}") from None
