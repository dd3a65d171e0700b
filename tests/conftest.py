"""What all tests share: seeded property tests, and outside programs that a user's machine may lack."""

import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


def _missing(what):
    """CI installs every outside program, so there a skip would hide a test that never runs."""
    if os.environ.get("CI"):
        pytest.fail(f"{what} is not installed; add it to .ci/run", pytrace=False)
    pytest.skip(f"{what} is not installed")


@pytest.fixture(scope="session")
def program():
    """`program("chromium", "google-chrome")` is the path of the first that is installed."""

    def find(*names):
        return next(filter(None, map(shutil.which, names)), None) or _missing(" or ".join(names))

    return find


@pytest.fixture(scope="session")
def pango():
    """For a test that makes a PDF with WeasyPrint."""
    try:
        import weasyprint  # noqa: F401
    except OSError:
        _missing("Pango")
