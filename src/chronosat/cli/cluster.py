"""`--cluster ADDRESS`. Dask takes long to import, so that waits until it is needed."""

from __future__ import annotations

import argparse
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, BinaryIO

from ..formats.dimacs import Formula
from ..formats.problems import Problem, read_problem
from .answers import UNKNOWN, Answer, print_banner
from .console import CommandError, complain
from .flags import Parser, given_solver_options, input_arguments
from .progress import Reporter
from .stopping import Stopped, Stopper

if TYPE_CHECKING:
    from distributed import Client

    from ..cluster.solve import ClusterProgress


def refuse_unsupported(parser: Parser, arguments: argparse.Namespace) -> None:
    from ..cluster.support import check_cluster_options

    if arguments.conflict_limit is not None:
        parser.error("a cluster has no common count of conflicts to limit; use --time-limit")
    try:
        check_cluster_options(given_solver_options(arguments))
    except ValueError as error:
        parser.error(str(error))


@contextmanager
def cluster_client(address: str) -> Iterator[Client]:
    """A connection for the length of the block. What goes wrong with it ends the command."""
    import logging

    from ..cluster.errors import ClusterError

    try:
        from ..cluster.connection import connect, lacks_workers
    except ImportError as error:
        raise CommandError("--cluster needs Dask: pip install 'chronosat[cluster]'") from error
    # Dask logs tracebacks of the failures that the command reports in one line.
    logging.disable()
    try:
        with connect(address) as client:
            if lacks_workers(client):
                complain("note", f"{address} has no workers yet; waiting for one")
            yield client
    except ClusterError as error:
        raise CommandError(str(error)) from error
    finally:
        logging.disable(logging.NOTSET)


def answer_on_cluster(
    source: BinaryIO, arguments: argparse.Namespace, stopper: Stopper
) -> tuple[Answer, Mapping[str, float]]:
    """The answer, and the statistics of all workers."""
    reporter = _ClusterReporter(stopper, quiet=arguments.quiet)
    try:
        with stopper.stoppable(alarm=True):
            formula = _read(source, arguments)
        if not arguments.quiet:
            print_banner(Problem(formula), stopper.elapsed())
        # No alarm from here on: it could cut short the stopping of the workers.
        with stopper.stoppable(), cluster_client(arguments.cluster) as client, reporter:
            from ..cluster.solve import solve_on_cluster

            result, model, stats = solve_on_cluster(
                client,
                formula.literals,
                variables=formula.variables,
                time_limit=stopper.time_left(),
                on_progress=reporter.update,
                **given_solver_options(arguments),
            )
    except Stopped:
        return UNKNOWN, reporter.latest.stats if reporter.latest else {}
    return Answer(result, None if arguments.no_model else model), stats


def _read(source: BinaryIO, arguments: argparse.Namespace) -> Formula:
    problem = read_problem(source, takes_queries=True, **input_arguments(arguments))
    if problem.constraints or problem.style != "cnf":
        raise CommandError("a cluster takes only clauses, not constraints or an objective")
    if problem.queries:
        raise CommandError("a cluster solves one formula, not the queries of an iCNF file")
    for warning in problem.formula.warnings:
        complain("warning", warning)
    return problem.formula


class _ClusterReporter(Reporter):
    latest: ClusterProgress | None = None
    _abandoned = False

    def update(self, progress: ClusterProgress) -> None:
        self.latest = progress
        if self._abandoned:
            raise Stopped

    def _abandon(self) -> None:
        self._abandoned = True

    def _describe(self) -> str:
        if (latest := self.latest) is None:
            return f"{self._elapsed():.0f} s, sending the formula"
        closed = int(1000 * latest.closed) / 10  # rounded down: 100% means done
        return (
            f"{self._elapsed():.0f} s, {closed}% closed, {latest.stats['open_cubes']:,} cubes "
            f"open, {latest.threads:,} threads, {latest.stats['conflicts']:,} conflicts"
        )
