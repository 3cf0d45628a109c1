"""Running a long job as independent tasks: on all cores or a Dask cluster, in shards, and resumably."""

import json
import os
import signal
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import partial
from multiprocessing import Pool
from multiprocessing import TimeoutError as PoolTimeout
from pathlib import Path
from typing import Any

from tqdm import tqdm

from kframed.properties.journal import Journal, read_journal
from kframed.reference.data.errors import InputError, printable

Task = tuple[str | int, ...]
Work = Callable[[Task], Any]
"""Picklable; returns plain JSON data that depends on the task alone."""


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


def run_tasks(work: Work, tasks: Sequence[Task], job: Any, schedule: Schedule) -> dict[Task, Any]:
    """The results that are in hand, in the order of `tasks`. `job` describes the whole, to tell journals apart."""
    done: dict[Task, Any] = {}
    for path in schedule.merge:
        done |= read_journal(path, job)
    with ExitStack() as stack:
        journal = stack.enter_context(closing(Journal(schedule.journal, job))) if schedule.journal else None
        done |= journal.done if journal else {}
        index, count = schedule.shard
        mine = tasks[index - 1 :: count]
        waiting = [task for task in mine if task not in done]
        hidden = None if schedule.progress else True
        bar = stack.enter_context(
            tqdm(total=len(mine), initial=len(mine) - len(waiting), unit=" tasks", leave=False, disable=hidden)
        )
        deadline = None if schedule.budget is None else time.monotonic() + schedule.budget
        for task, result in _results(partial(_labelled, work), waiting, schedule, deadline):
            done[task] = result
            if journal:
                journal.append(task, result)
            bar.update()
    return {task: done[task] for task in tasks if task in done}


def _labelled(work: Work, task: Task) -> tuple[Task, Any]:
    # Through JSON, so that a fresh result equals one read back from a journal.
    return task, json.loads(json.dumps(work(task)))


def _left(deadline: float | None) -> float | None:
    return None if deadline is None else max(0, deadline - time.monotonic())


def _results(work: Work, tasks: Sequence[Task], schedule: Schedule, deadline: float | None) -> Iterator[Any]:
    jobs = min(len(tasks), schedule.jobs or cores())
    if tasks and schedule.scheduler:
        yield from _on_cluster(work, tasks, schedule.scheduler, deadline)
    elif jobs <= 1 and deadline is None:
        yield from map(work, tasks)
    elif tasks:
        with Pool(jobs, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
            results = pool.imap_unordered(work, tasks)
            try:
                for _ in tasks:
                    yield results.next(_left(deadline))
            except PoolTimeout:
                return


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _on_cluster(work: Work, tasks: Sequence[Task], address: str, deadline: float | None) -> Iterator[Any]:
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise InputError('a scheduler needs Dask: install kframed with the extra "dask"') from None
    try:
        client = Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the Dask scheduler {printable(address)}: {printable(str(error))}") from None
    with client:
        futures = [client.submit(partial(work, task), pure=False) for task in tasks]
        try:
            for future in as_completed(futures, timeout=_left(deadline)):
                yield future.result()
        except TimeoutError:
            return
