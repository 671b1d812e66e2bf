"""Reaches a Dask cluster, and makes sure that it can run this package."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from queue import Empty, SimpleQueue
from threading import Thread

from distributed import Client
from distributed.comm import get_address_host_port

from .. import __version__
from .errors import ClusterError

CONNECT_SECONDS = 5.0


@contextmanager
def connect(address: str, seconds: float = CONNECT_SECONDS) -> Iterator[Client]:
    _check_address(address)
    try:
        client = _open_client(address, seconds)
    except (OSError, Empty) as error:
        raise ClusterError(f"no Dask scheduler answers at {address}") from error
    except (ValueError, TypeError, RuntimeError) as error:
        raise ClusterError(f"cannot connect to a Dask scheduler at {address}: {error}") from error
    with client:
        yield client


def _open_client(address: str, seconds: float) -> Client:
    """In a thread, since Dask waits for ever on a server that accepts and then says nothing."""
    outcomes: SimpleQueue[Client | Exception] = SimpleQueue()

    def attempt() -> None:
        try:
            outcomes.put(Client(address, timeout=seconds, set_as_default=False))
        except Exception as error:
            outcomes.put(error)

    Thread(target=attempt, daemon=True).start()
    outcome = outcomes.get(timeout=2 * seconds)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def _check_address(address: str) -> None:
    """Given a malformed address, a `Client` hangs for a while and prints a traceback."""
    try:
        host, port = get_address_host_port(address)
    except (ValueError, NotImplementedError):
        host, port = "", 0
    if not host or not 0 < port < 2**16:
        raise ClusterError(f"expected a scheduler's address like tcp://HOST:8786, not {address!r}")


def check_installations(client: Client) -> None:
    """The scheduler needs the package too, because it unpickles the tasks."""
    probe = _version_probe()
    versions = {"the scheduler": client.run_on_scheduler(probe)}
    answers = client.run(probe, on_error="ignore")  # a worker that has just died is no obstacle
    versions |= {f"worker {address}": version for address, version in answers.items()}
    faults = [
        f"{place} has {version}" for place, version in versions.items() if version != __version__
    ]
    if faults:
        others = f", and {len(faults) - 1} more differ too" if len(faults) > 1 else ""
        raise ClusterError(
            f"the cluster needs Chronosat {__version__} everywhere, but {faults[0]}{others}"
        )


def _version_probe() -> Callable[[], str]:
    # A local function is pickled by value, so it runs where this module is missing.
    def installed_version() -> str:
        try:
            return str(__import__("chronosat").__version__)
        except Exception as error:
            return f"none that it can import ({error})"

    return installed_version
