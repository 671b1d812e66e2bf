"""Plays a session, and holds each answer against the clauses or against PySAT."""

import pickle
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event, Thread
from time import monotonic

from chronosat import EnumerationStopped, Result, Solver
from tests.oracles import satisfies

from .explanations import Examiner
from .judge import WrongAnswer
from .peer import Peer
from .proofs import OutsideChecker, audit_proof
from .sessions import Add, Ask, Copy, Enumerate, Explain, Imply, Prefer, Seal, Session, Step
from .shapes import Clause

MOST_VARIABLES = 10_000  # PySAT's own come after these


def run_session(session: Session, checkers: Sequence[OutsideChecker] = ()) -> Counter[str]:
    """Return the solver's counters and the referee's own, or raise."""
    proof_format = session.options.get("proof_format")
    with TemporaryDirectory(prefix="chronosat-fuzz-") as folder:
        proof = Path(folder, "proof") if proof_format else None
        with closing(_Referee(Solver(proof=proof, **session.options))) as referee:
            for place, step in enumerate(session.steps, 1):
                try:
                    referee.play(step)
                except WrongAnswer as error:
                    raise WrongAnswer(f"{error}: in step {place}") from None
        counts = referee.counts
        if proof and proof_format:
            counts += audit_proof(referee.clauses, proof, proof_format, referee.refuted, checkers)
    counts["input_clauses"] = len(referee.clauses)
    counts["checked_sessions"] = int(session.options.get("check_invariants", False))
    if session.options.keys() <= {"proof_format", "jobs"}:
        counts["default_simplifications"] = counts["simplifications"]
        counts["default_added_variables"] = counts["added_variables"]
    return counts


@contextmanager
def _interrupting(solver: Solver, delay: float | None) -> Iterator[Event]:
    """Yields an event that is set once an interrupt may have been sent."""
    sent, done = Event(), Event()

    def interrupt() -> None:
        if not done.wait(delay):
            sent.set()
            solver.interrupt()

    if delay is None:
        yield sent
        return
    thread = Thread(target=interrupt)
    thread.start()
    try:
        yield sent
    finally:
        done.set()
        thread.join()


class _Referee:
    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        self.peer = Peer(MOST_VARIABLES)
        self.clauses: list[Clause] = []
        self.counts: Counter[str] = Counter()
        self.refuted = False  # by `solver`, whose proof must then be complete

    def close(self) -> None:
        self.retire(self.solver)
        self.peer.close()

    def retire(self, solver: Solver) -> None:
        self.counts.update({name: n for name, n in solver.stats.items() if isinstance(n, int)})
        solver.close()

    def play(self, step: Step) -> None:
        match step:
            case Add(clauses, hard):
                self.solver.add_clauses(clauses)
                self.peer.add(clauses, hard)
                self.clauses += clauses
                assert self.solver.variables <= MOST_VARIABLES
            case Ask():
                self.ask(self.solver, step)
            case Imply(assumptions):
                self.imply(assumptions)
            case Enumerate():
                self.enumerate(step)
            case Explain(assumptions):
                Examiner(self.solver, self.allows, self.counts).everything(None, assumptions)
            case Copy(ask, pickled, adopted):
                twin = pickle.loads(pickle.dumps(self.solver)) if pickled else self.solver.copy()
                self.counts["pickles" if pickled else "copies"] += 1
                self.ask(twin, ask)
                if adopted:
                    self.solver, twin = twin, self.solver
                self.retire(twin)
            case Prefer(phases):
                self.solver.set_phases(phases)
            case Seal():
                self.solver.seal()
                self.counts["seals"] += 1

    def allows(self, literals: Sequence[int]) -> bool:
        return bool(self.peer.solves(literals))

    def ask(self, solver: Solver, ask: Ask) -> Result:
        before, start = solver.stats, monotonic()
        with _interrupting(solver, ask.interrupt_after) as interrupted:
            result = solver.solve(
                ask.assumptions,
                constraint=ask.constraint,
                time_limit=ask.time_limit,
                conflict_limit=ask.conflict_limit,
                propagation_limit=ask.propagation_limit,
            )
        constraints = [] if ask.constraint is None else [ask.constraint]
        if result is Result.SAT:
            self.check_model(solver, [*constraints, *((lit,) for lit in ask.assumptions)])
        elif result is Result.UNSAT:
            self.check_core(solver, ask.assumptions, constraints)
        else:
            spent = {
                name: solver.stats[name] - before[name] for name in ("conflicts", "propagations")
            }
            reached = {
                "conflicts": _reaches(spent["conflicts"], ask.conflict_limit),
                "propagations": _reaches(spent["propagations"], ask.propagation_limit),
                "time": _reaches(monotonic() - start, ask.time_limit),
                "interrupt": interrupted.is_set(),
            }
            if not any(reached.values()):
                raise WrongAnswer("UNKNOWN before any limit is reached")
            self.counts[f"stopped_by_{next(filter(reached.get, reached))}"] += 1
        return result

    def check_model(self, solver: Solver, demands: list[Clause]) -> None:
        model = solver.model()
        if [abs(lit) for lit in model] != list(range(1, solver.variables + 1)):
            raise WrongAnswer("the model does not list each variable once")
        if not satisfies(model, self.clauses + demands):
            raise WrongAnswer("the model falsifies a clause, an assumption or the constraint")
        self.counts["models"] += 1

    def check_core(self, solver: Solver, assumptions: Clause, constraints: list[Clause]) -> None:
        core = solver.core()
        if not set(core) <= set(assumptions):
            raise WrongAnswer("the core holds a literal that was not assumed")
        if self.peer.solves(core, constraints):
            raise WrongAnswer("UNSAT, but PySAT finds a model under the core")
        outright = not core and not constraints
        self.refuted |= outright and solver is self.solver
        self.counts["refutations" if outright else "cores"] += 1

    def imply(self, assumptions: Clause) -> None:
        implied = self.solver.implied(assumptions)
        if implied is None:
            if self.peer.solves(assumptions):
                raise WrongAnswer("implied() meets a conflict, but PySAT finds a model")
        elif not set(assumptions) <= set(implied):
            raise WrongAnswer("implied() leaves out an assumption")
        elif self.peer.solves(assumptions, [[-lit for lit in implied]]):
            raise WrongAnswer("implied() gives a literal that does not follow")
        self.counts["implied_literals"] += len(implied or ())

    def enumerate(self, step: Enumerate) -> None:
        if self.ask(self.solver, step.ask) is not Result.SAT:
            return
        assumed = self.solver.model()[:: step.stride] if step.stride else []
        near = [lit for lit in assumed if abs(lit) not in step.over]
        listed: list[list[int]] = []
        try:
            models = self.solver.models(step.over, near, time_limit=step.time_limit)
            for model in islice(models, step.limit):
                listed.append(model)
            finished = len(listed) < step.limit
        except EnumerationStopped:
            if step.time_limit is None:
                raise
            finished = False
        if len(set(map(frozenset, listed))) < len(listed):
            raise WrongAnswer("models() lists a model twice")
        for model in listed:
            if sorted(map(abs, model)) != list(step.over) or not self.peer.solves(near + model):
                raise WrongAnswer("models() lists something that is no model")
        if finished and self.peer.solves(near, [[-lit for lit in model] for model in listed]):
            raise WrongAnswer("models() misses a model")
        self.counts["listed_models"] += len(listed)


def _reaches(spent: float, limit: float | None) -> bool:
    return limit is not None and spent >= limit
