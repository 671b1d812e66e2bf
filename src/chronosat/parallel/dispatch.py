"""The client's side of a job: submits tasks, collects them, and leaves nothing behind."""

import time
import uuid
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from functools import partial
from queue import Empty, SimpleQueue

from distributed import Client, Future
from distributed import TimeoutError as DaskTimeout

from .connection import check_installations
from .errors import ClusterError
from .job import Job

_TASKS_PER_THREAD = 2  # one runs while the other travels
_CENSUS_SECONDS = 1.0
_FETCH_SECONDS = 2.0
_LOST = "lost the connection to the Dask scheduler"


class Dispatcher:
    def __init__(self, client: Client, job: Job) -> None:
        self._client = client
        self._job = job
        self._finished: SimpleQueue[Future] = SimpleQueue()
        self._next_census = 0.0
        self.pending: set[Future] = set()
        self.threads = 0

    def free_slots(self) -> int:
        """Workers come and go. With none, tasks still queue, which makes a cluster scale up."""
        if time.monotonic() >= self._next_census:
            self.threads = sum(self._client.nthreads().values())
            self._next_census = time.monotonic() + _CENSUS_SECONDS
        return max(_TASKS_PER_THREAD * max(self.threads, 1) - len(self.pending), 0)

    def submit(
        self, function: Callable[..., object], *arguments: object, data: Iterable[Future] = ()
    ) -> Future:
        """Run `function(job's name, *arguments, *data)`, where `data` come from `share`."""
        # Inside `partial`, Dask does not search the arguments for keys and tasks.
        call = partial(function, self._job.name, *arguments)
        future = self._client.submit(call, *data, key=_new_key(function.__name__))
        self.pending.add(future)
        future.add_done_callback(self._finished.put)
        return future

    def share(self, data: bytes) -> Future:
        """Unlike scattered data, this survives the worker that holds it."""
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            return self._client.submit(partial(bytes, data), key=_new_key("file"))

    def collect(self, seconds: float) -> tuple[Future, object] | None:
        """A finished task and its result or its exception; None if none ends in `seconds`."""
        if self._client.status != "running":
            raise ClusterError(_LOST)
        try:
            future = self._finished.get(timeout=seconds)
        except Empty:
            return None
        try:
            outcome = future.exception() if future.status == "error" else _fetch(future)
        except DaskTimeout:  # its worker died with the result, and Dask runs it again
            future.add_done_callback(self._finished.put)
            return None
        self.pending.remove(future)
        return future, outcome

    def stop(self) -> None:
        if self._client.status == "running":
            with suppress(OSError, CancelledError):
                self._client.cancel(list(self.pending))
            with suppress(OSError, CancelledError, ValueError):  # the last: never registered
                self._client.unregister_worker_plugin(self._job.name)


@contextmanager
def dispatching(client: Client, job: Job) -> Iterator[Dispatcher]:
    """Install `job` on the workers. However the block ends, the job's work ends too."""
    if client.asynchronous:
        raise ValueError("a cluster run needs a Client that is not asynchronous")
    if client.status != "running":
        raise ClusterError(f"the Dask client is {client.status}")
    dispatcher = Dispatcher(client, job)
    try:
        check_installations(client)
        client.register_plugin(job)
        yield dispatcher
    except (OSError, CancelledError) as error:
        raise ClusterError(f"lost the connection to the Dask cluster: {error}") from error
    finally:
        dispatcher.stop()


def _fetch(future: Future) -> object:
    try:
        return future.result(timeout=_FETCH_SECONDS)
    except CancelledError as error:
        raise ClusterError(f"{_LOST}, or it cancelled the work") from error


def _new_key(kind: str) -> str:
    return f"chronosat_{kind}-{uuid.uuid4().hex}"
