"""Reaches a Dask cluster, and makes sure that it can run this package."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from distributed import Client

from .. import __version__
from .errors import ClusterError

CONNECT_SECONDS = 5.0


@contextmanager
def connect(address: str, seconds: float = CONNECT_SECONDS) -> Iterator[Client]:
    if not address.strip():  # Dask would start a cluster of its own
        raise ClusterError("the scheduler's address is empty")
    try:
        client = Client(address, timeout=seconds, set_as_default=False)
    except OSError as error:
        raise ClusterError(f"no Dask scheduler answers at {address}") from error
    except (ValueError, TypeError, RuntimeError) as error:
        raise ClusterError(f"cannot connect to a Dask scheduler at {address}: {error}") from error
    with client:
        yield client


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
