"""What the user asked of a run."""

from dataclasses import dataclass

from invseq_rules.core.budget import DEFAULT_MEMORY
from invseq_rules.core.integers import whole_argument


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The options that rules may read. None leaves the choice to the engine."""

    terms: int | None = None
    """How far counts go."""
    depth: int | None = None
    """How far objects are enumerated."""
    generator: str | None = None
    memory: int = DEFAULT_MEMORY
    """Bytes, for each process."""
    online: bool = False
    proofs: bool = True
    """Whether a claim that passes its finite check is also tried for all n."""

    def __post_init__(self) -> None:
        for name in ("terms", "depth", "memory"):
            if (value := getattr(self, name)) is not None:
                object.__setattr__(self, name, whole_argument(name, value, 1))
