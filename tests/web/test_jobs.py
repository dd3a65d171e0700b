"""A download's progress, and its cancelling."""

import pytest

from calcdoc.engine import progress
from calcdoc.engine.text import Text
from calcdoc.web.jobs import Jobs
from calcdoc.web.wire import Denied


def test_a_job_tells_its_progress_and_stops_at_the_step_after_it_is_cancelled():
    jobs = Jobs()
    with jobs.running("a"):
        steps = progress.counted("xyz", Text("Calculating", "Расчёт"), "en")
        next(steps), next(steps)
        assert jobs.progress_of("a") == {"stage": "Calculating", "done": 1, "total": 3}
        jobs.cancel("a")
        with pytest.raises(Denied, match="cancelled"):
            next(steps)
    assert jobs.progress_of("a")["total"] == 0
