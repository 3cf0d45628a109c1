"""Running a long job as independent tasks: on all cores or a Dask cluster, in shards, and resumably."""

import json
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from tqdm import tqdm

from kframed.properties.journal import Journal, read_journal
from kframed.properties.workers import cores, in_processes, on_cluster
from kframed.reference.data.errors import InputError, show

Task = tuple[str | int, ...]
Work = Callable[[Any], Any]
"""Picklable; returns plain JSON data that depends on its argument alone."""


@dataclass(frozen=True)
class Schedule:
    """Where and for how long tasks run. None of this changes a task's result."""

    jobs: int | None = None  # processes; by default one for each core
    budget: float | None = None  # seconds
    shard: tuple[int, int] = (1, 1)  # the i-th of n, from 1
    journal: Path | None = None  # finished tasks are appended here, and not run again
    merge: Sequence[Path] = ()  # journals of other runs, read only
    scheduler: str | None = None  # the address of a Dask scheduler
    progress: bool = False

    def __post_init__(self) -> None:
        if not 1 <= self.shard[0] <= self.shard[1]:
            raise InputError(f"a shard is (i, n) with 1 <= i <= n, not {show(self.shard)}")
        if self.jobs is not None and self.jobs < 1:
            raise InputError(f"jobs must be at least 1, not {show(self.jobs)}")
        if self.budget is not None and not 0 <= self.budget <= 1e6:
            raise InputError(f"the budget must be from 0 to 1,000,000 seconds, not {show(self.budget)}")


def run_tasks(work: Work, tasks: Sequence[Task] | Mapping[Task, Any], job: Any, schedule: Schedule) -> dict[Task, Any]:
    """The results that are in hand, in the order of `tasks`. `job` describes the whole, to tell journals apart.

    `work` gets the task, or what a mapping gives for it.
    """
    done: dict[Task, Any] = {}
    for path in schedule.merge:
        done |= read_journal(path, job)
    with ExitStack() as stack:
        journal = stack.enter_context(closing(Journal(schedule.journal, job))) if schedule.journal else None
        if journal:
            for task in done:  # so that resuming does not need the merged files again
                if task not in journal.done:
                    journal.append(task, done[task])
            done |= journal.done
        index, count = schedule.shard
        mine = list(tasks)[index - 1 :: count]
        calls = [
            partial(_labelled, work, task, tasks[task] if isinstance(tasks, Mapping) else task)
            for task in mine
            if task not in done and schedule.budget != 0
        ]
        hidden = None if schedule.progress else True
        bar = stack.enter_context(
            tqdm(total=len(mine), initial=len(mine) - len(calls), unit=" tasks", leave=False, disable=hidden)
        )
        deadline = None if schedule.budget is None else time.monotonic() + schedule.budget
        jobs = min(len(calls), schedule.jobs or cores())
        if calls and schedule.scheduler:
            results = on_cluster(calls, schedule.scheduler, deadline)
        elif calls and (jobs > 1 or deadline or journal):  # a worker keeps Ctrl-C out of what is journalled
            results = in_processes(calls, jobs, deadline)
        else:
            results = (call() for call in calls)
        for task, result in stack.enter_context(closing(results)):
            done[task] = result
            if journal:
                journal.append(task, result)
            bar.update()
    return {task: done[task] for task in tasks if task in done}


def _labelled(work: Work, task: Task, argument: Any) -> tuple[Task, Any]:
    # Through JSON, so that a fresh result equals one read back from a journal.
    return task, json.loads(json.dumps(work(argument)))
