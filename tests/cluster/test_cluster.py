"""Cube-and-conquer and comparisons on a real Dask cluster of processes, on loopback."""

import csv
import json
import logging
import os
import random
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest

distributed = pytest.importorskip("distributed")

from bench.cluster import simulate  # noqa: E402
from chronosat import Result  # noqa: E402
from chronosat.cli.main import main  # noqa: E402
from chronosat.cluster.connection import connect  # noqa: E402
from chronosat.cluster.conquer import CubeTime  # noqa: E402
from chronosat.cluster.solve import ClusterError, solve_on_cluster  # noqa: E402
from chronosat.parallel.connection import check_installations  # noqa: E402

from ..formulas import lopsided_pigeonhole, pigeonhole, random_3sat  # noqa: E402
from ..oracles import peer_solves, satisfies  # noqa: E402

PATIENCE = 120  # seconds; reached only if something hangs
ENDLESS = lopsided_pigeonhole(20)

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


@contextmanager
def local_client(workers, **arguments):
    with (
        distributed.LocalCluster(
            n_workers=workers,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
            silence_logs=logging.CRITICAL,
            protocol="tcp://",
            **arguments,
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture(scope="module")
def client():
    with local_client(2) as client:
        yield client


@pytest.fixture
def address(client):
    return client.scheduler.address


@pytest.fixture
def closed_address():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return f"tcp://127.0.0.1:{listener.getsockname()[1]}"


def write(path, clauses, header=""):
    path.write_text(header + "".join(" ".join(map(str, [*each, "0\n"])) for each in clauses))
    return str(path)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_busy(client):
    return any(client.run(lambda dask_worker: len(dask_worker.active_threads)).values())


def assert_nothing_is_left(client):
    def plugins():
        return client.run(lambda dask_worker: list(dask_worker.plugins)).values()

    wait_until(lambda: not [name for names in plugins() for name in names if "chronosat" in name])
    wait_until(lambda: not is_busy(client))
    wait_until(
        lambda: not client.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks))
    )


def test_answers_agree_with_another_solver(client):
    results = set()
    for seed in range(6):
        clauses = random_3sat(random.Random(seed), 120)
        answer = solve_on_cluster(client, clauses, cube_conflicts=20)
        assert bool(answer) == peer_solves(clauses)
        assert satisfies(answer.model, clauses) if answer else answer.model is None
        results.add(answer.result)
    assert results == {Result.SAT, Result.UNSAT}
    assert_nothing_is_left(client)


def test_trivial_formulas(client):
    assert solve_on_cluster(client, []).model == []
    assert solve_on_cluster(client, [[]]).result is Result.UNSAT
    assert solve_on_cluster(client, (iter([each]) for each in (1, -2))).model == [1, -2]


@pytest.mark.parametrize(
    ("clauses", "options", "message"),
    [
        ([[1, 0, 2]], {}, "0"),
        ([[1]], {"proof": "never.drat"}, "no proof"),
        ([[1]], {"cube_conflicts": 0}, "cube_conflicts"),
        ([[1]], {"time_limit": -1}, "time_limit"),
    ],
)
def test_bad_arguments(client, clauses, options, message):
    with pytest.raises(ValueError, match=message):
        solve_on_cluster(client, clauses, **options)


@posix_only
def test_a_worker_killed_in_mid_run_changes_no_answer():
    clauses, shares = random_3sat(random.Random(1), 190, 4.4), []

    def kill_a_busy_worker(progress):
        shares.append(progress.closed)
        if len(victims) == 2 and progress.stats["open_cubes"] > 1:
            tasks = client.processing()
            for victim in victims:
                if tasks[victim[0]]:
                    victims.remove(victim)
                    os.kill(victim[1], signal.SIGKILL)
                    break

    with local_client(2) as client:  # its own, as Dask does not always replace the worker
        victims = list(client.run(os.getpid).items())
        answer = solve_on_cluster(
            client, clauses, cube_conflicts=50, on_progress=kill_a_busy_worker
        )
    assert len(victims) == 1
    assert (answer.result, peer_solves(clauses)) == (Result.UNSAT, False)
    assert shares == sorted(shares) and shares[-1] == 1


def test_a_worker_that_leaves_in_mid_run_is_no_error(client):
    staying, leaving = sorted(client.nthreads())
    conflicts_before = []

    def dismiss_a_worker(progress):
        if conflicts_before:
            if progress.stats["conflicts"] > conflicts_before[0]:
                raise KeyboardInterrupt
        elif client.processing()[leaving]:
            client.restart_workers([leaving], timeout=PATIENCE)
            conflicts_before.append(progress.stats["conflicts"])

    with pytest.raises(KeyboardInterrupt):
        solve_on_cluster(client, ENDLESS, on_progress=dismiss_a_worker)
    client.wait_for_workers(2, timeout=PATIENCE)
    assert staying in client.nthreads()
    assert_nothing_is_left(client)


def test_the_time_limit_leaves_no_work(client):
    assert solve_on_cluster(client, ENDLESS, time_limit=1).result is Result.UNKNOWN
    assert_nothing_is_left(client)


def test_a_worker_without_the_package(client, address, tmp_path, capsys):
    def hide():
        sys.hidden_package = sys.modules.get("chronosat")
        sys.modules["chronosat"] = None  # makes its import fail

    def restore():
        del sys.modules["chronosat"]
        if sys.hidden_package:
            sys.modules["chronosat"] = sys.hidden_package

    worker = min(client.nthreads())
    client.run(hide, workers=[worker])
    try:
        assert main([write(tmp_path / "a.cnf", [[1]]), "-q", "--cluster", address]) == 1
    finally:
        client.run(restore, workers=[worker])
    out, err = capsys.readouterr()
    assert out == "" and f"worker {worker} has none that it can import" in err


def test_an_unreachable_scheduler(closed_address):
    with pytest.raises(ClusterError, match="no Dask scheduler"), connect(closed_address, 0.5):
        pass


def test_a_server_that_says_nothing():
    with socket.create_server(("127.0.0.1", 0)) as mute:
        address = f"127.0.0.1:{mute.getsockname()[1]}"
        with pytest.raises(ClusterError, match="no Dask scheduler"), connect(address, 0.25):
            pass


@pytest.mark.parametrize("text", ["", "bogus://127.0.0.1:0", "127.0.0.1:x", "127.0.0.1:99999"])
def test_a_malformed_address(text):
    with pytest.raises(ClusterError, match="like tcp://"), connect(text):
        pass


def test_a_scheduler_that_ends_in_mid_run():
    with local_client(0) as owner, connect(owner.scheduler.address) as client:
        with pytest.raises(ClusterError, match="lost the connection"):
            solve_on_cluster(client, ENDLESS, on_progress=lambda _: owner.cluster.close())
        assert owner.cluster.status.name == "closed"


def test_the_command_prints_a_model_of_all_declared_variables(address, tmp_path, capsys):
    path = write(tmp_path / "a.cnf", [[1], [-2]], "p cnf 3 2\n")
    assert main([path, "-q", "--cluster", address]) == 10
    assert capsys.readouterr().out in {f"s SATISFIABLE\nv 1 -2 {last} 0\n" for last in (3, -3)}


def test_the_command_writes_statistics(address, tmp_path):
    path, stats = write(tmp_path / "a.cnf", pigeonhole(5)), tmp_path / "stats.json"
    assert main([path, "--cluster", address, "--stats-json", str(stats)]) == 20
    written = json.loads(stats.read_text())
    assert (written["result"], written["open_cubes"]) == ("UNSAT", 0)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["a.cnf", "a.drat"], "no proof"),
        (["a.cnf", "--conflict-limit", "5"], "--time-limit"),
        (["compare", "a.cnf", "--processes", "2"], "not both"),
    ],
)
def test_unsupported_flags_are_refused_before_connecting(closed_address, capsys, words, message):
    with pytest.raises(SystemExit, match="2"):
        main([*words, "--cluster", closed_address])
    assert message in capsys.readouterr().err


def test_icnf_is_refused_before_connecting(closed_address, tmp_path, capsys):
    path = write(tmp_path / "a.icnf", [[1, 2], ["a", 1]], "p inccnf\n")
    assert main([path, "--cluster", closed_address]) == 1
    assert "iCNF" in capsys.readouterr().err


@posix_only
@pytest.mark.parametrize("words", [["solve"], ["compare", "--time-limit", "3600"]])
def test_ctrl_c_leaves_no_work(client, address, tmp_path, words):
    path = write(tmp_path / "a.cnf", ENDLESS)
    command = [sys.executable, "-m", "chronosat", *words, path, "--cluster", address]
    wait_until(lambda: not is_busy(client))
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            wait_until(lambda: is_busy(client))
            process.send_signal(signal.SIGINT)
            out, err = process.communicate(timeout=PATIENCE)
        finally:
            process.kill()
    assert (process.returncode, err) == (130, b"")
    assert out.endswith(b"s UNKNOWN\n") == (words == ["solve"])
    assert_nothing_is_left(client)


def test_a_comparison_counts_as_on_one_machine(client, address, tmp_path, capsys):
    write(tmp_path / "holes.cnf", pigeonhole(4))
    write(tmp_path / "loose.cnf", random_3sat(random.Random(1), 40, 3))
    (tmp_path / "broken.cnf").write_text("p cnf 1 1\n1 x 0\n")

    def rows(name, *words):
        common = ["compare", str(tmp_path), "--strategies", "ncb,lscb", "--shuffles", "2"]
        assert main([*common, "--csv", str(tmp_path / name), *words]) == 1
        assert "broken.cnf, line 2" in capsys.readouterr().err
        columns = ("file", "shuffle", "configuration", "result", "propagations")
        with open(tmp_path / name, newline="") as file:
            return sorted([row[column] for column in columns] for row in csv.DictReader(file))

    spread = rows("spread.csv", "--cluster", address)
    assert len(spread) == 8 and spread == rows("local.csv")
    assert_nothing_is_left(client)


@pytest.mark.parametrize(("workers", "seconds"), [(1, 8), (2, 5), (1000, 5)])
def test_the_simulation_starts_a_cube_after_its_parent(workers, seconds):
    times = [CubeTime((), 1), CubeTime((1, 2), 3), CubeTime((-1,), 2), CubeTime((-1, 3), 2)]
    assert simulate(times, workers, hand_over=0, dispatch=0) == seconds


def test_the_released_check_of_installations(client, monkeypatch):
    check_installations(client)
    monkeypatch.setattr("chronosat.cluster.envoys.__version__", "9.9")
    with pytest.raises(ClusterError, match=r"needs Chronosat 9\.9 everywhere.* 2 more differ"):
        check_installations(client)
