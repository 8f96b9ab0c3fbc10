"""Processor time, with that of every process that the work starts. Needs Linux."""

import contextlib
import ctypes
import os
import resource
import statistics
from collections.abc import Callable

# From prctl(2).
PR_SET_CHILD_SUBREAPER = 36


def cpu_seconds(work: Callable[[], object], runs: int = 1) -> float:
    """The median of some runs. No process that `work` starts may be left to run on."""
    # A process's time counts only once it has been waited for, and HeidelTime's wrapper may end without
    # waiting for Java. This makes such an orphan our child, so that we can.
    if ctypes.CDLL(None, use_errno=True).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0):
        raise OSError(ctypes.get_errno(), "cannot adopt orphaned processes")

    def once() -> float:
        before = _used()
        work()
        with contextlib.suppress(ChildProcessError):
            while True:
                os.wait()
        return _used() - before

    return statistics.median(once() for _ in range(runs))


def _used() -> float:
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)
