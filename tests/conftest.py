import os

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "everyday", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("fuzz", settings.get_profile("everyday"), derandomize=False, max_examples=20_000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "everyday"))


@pytest.fixture(autouse=True)
def _no_real_oeis(monkeypatch):
    """Whatever a test asks for, the address of the OEIS is unusable until the test gives its own."""
    monkeypatch.setenv("INVSEQ_RULES_OEIS_URL", "unset")
