"""What the user asked of a run."""

from dataclasses import dataclass

from invseq_rules.core.budget import DEFAULT_MEMORY
from invseq_rules.core.errors import InputError


def require_whole(name: str, value: object, least: int) -> None:
    """Refuse an argument that is not a whole number from `least` on."""
    if isinstance(value, bool) or not isinstance(value, int) or value < least:
        raise InputError(f"{name} must be a whole number, {least} or more, not {value!r}")


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The options that rules may read. None leaves the choice to the engine."""

    terms: int | None = None
    """How far counts go."""
    depth: int | None = None
    """How far objects are enumerated."""
    generator: str | None = None
    memory: int = DEFAULT_MEMORY
    """Bytes, for each computation."""
    online: bool = False
    proofs: bool = True
    """Whether a claim that passes its finite check is also tried for all n."""

    def __post_init__(self) -> None:
        for name in ("terms", "depth", "memory"):
            if (value := getattr(self, name)) is not None:
                require_whole(name, value, 1)
