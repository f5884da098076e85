"""Work spread over processes, in order and in constant memory."""

from __future__ import annotations

import multiprocessing
import os
import queue
import signal
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import cycle
from multiprocessing.connection import Connection
from typing import TypeVar

from twol.running.limits import WorkerDied

Item = TypeVar("Item")
Result = TypeVar("Result")


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_in_order(
    work: Callable[[Item], Result], items: Iterable[Item], consume: Callable[[Result], object], jobs: int = 1
) -> None:
    """Give `consume` each result as soon as it is ready, even while the next item is awaited."""
    if jobs == 1:
        for item in items:
            consume(work(item))
        return
    ends, workers = [], []
    for _ in range(jobs):
        ours, theirs = multiprocessing.Pipe()
        ends.append(ours)
        workers.append(multiprocessing.Process(target=_serve, args=(work, theirs, ours), daemon=True))
        workers[-1].start()
        theirs.close()
    awaited: queue.Queue[Connection | None] = queue.Queue()
    failures: list[Exception] = []

    def stop() -> None:
        for worker in workers:
            worker.kill()

    def collect() -> None:
        try:
            while end := awaited.get():
                consume(_receive(end))
        except Exception as error:
            failures.append(error)
            stop()

    collector = threading.Thread(target=collect, daemon=True)
    collector.start()
    try:
        for item, end in zip(items, cycle(ends)):
            awaited.put(end)
            with suppress(ConnectionError):  # the collector finds the worker dead, and says so
                end.send(item)
            if failures:
                break
    except KeyboardInterrupt:
        stop()
        raise
    finally:
        awaited.put(None)
        collector.join()
        stop()
        for worker in workers:
            worker.join()
    if failures:
        raise failures[0]


def _receive(end: Connection) -> Result:  # type: ignore[type-var]
    try:
        result: Result | Exception = end.recv()
    except (EOFError, ConnectionError):
        raise WorkerDied from None
    if isinstance(result, Exception):
        raise result
    return result


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _serve(work: Callable[[Item], Result], end: Connection, parents_end: Connection) -> None:
    parents_end.close()  # or the parent's death would go unnoticed
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            item = end.recv()
            result: Result | Exception
            try:
                result = work(item)
            except Exception as error:
                result = error
            end.send(result)
