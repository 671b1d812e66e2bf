// Rebuilds the state at any step from the changes that the trace stores.

const CHECKPOINT_INTERVAL = 256;

const readRow = ([literal, level, reason, lazyReason, lazyLevel]) =>
  ({ literal, level, reason, lazyReason, lazyLevel });

const readStep = ([event, literal, level, clause, head, kept, rows, watches, broken]) =>
  ({ event, literal, level, clause, head, kept, rows: rows.map(readRow), watches, broken });

class Replay {
  constructor(trace, run) {
    this.run = run;
    this.given = trace.clauses.length;
    this.clauses = [[], ...trace.clauses, ...run.derived];
    this.steps = run.steps.map(readStep);
    this.last = this.steps.length - 1;
    this.learned = new Set(this.steps.filter((s) => s.event === "learn").map((s) => s.clause));
    this.checkpoints = [];
    const state = { trail: [], watches: [], known: this.given };
    const script = [...trace.decisions];
    const isAssigned = (literal) => state.trail.some((row) => Math.abs(row.literal) === Math.abs(literal));
    this.steps.forEach((step, index) => {
      if (step.event === "decide") {
        while (script.length && isAssigned(script[0])) script.shift();
        step.forced = script.shift() === step.literal;
      }
      Replay.apply(state, step);
      if (index % CHECKPOINT_INTERVAL === 0) this.checkpoints.push(Replay.copy(state));
    });
  }

  static copy({ trail, watches, known }) {
    return { trail: trail.slice(), watches: watches.slice(), known };
  }

  static apply(state, step) {
    state.trail.length = step.kept;
    for (const row of step.rows) state.trail.push(row);
    state.known = Math.max(state.known, step.clause);
    for (const [clause, first, second] of step.watches) {
      state.watches[clause] = [first, second];
      state.known = Math.max(state.known, clause);
    }
  }

  // `rows` maps each true literal to its row of the trail.
  at(index) {
    const checkpoint = Math.floor(index / CHECKPOINT_INTERVAL);
    const state = Replay.copy(this.checkpoints[checkpoint]);
    for (let next = checkpoint * CHECKPOINT_INTERVAL + 1; next <= index; next++) {
      Replay.apply(state, this.steps[next]);
    }
    const rows = new Map(state.trail.map((row) => [row.literal, row]));
    return { ...state, rows, index, step: this.steps[index], replay: this };
  }
}

// The steps of the conflict analysis that `moment` is part of, each with the clause it leaves.
function analysisAround({ replay, index, rows }) {
  const { steps, clauses } = replay;
  let start = steps[index].event === "learn" ? index - 1 : index;
  while (steps[start].event === "resolve") start--;
  if (steps[start].event !== "conflict") return [];
  const matters = (literal) => rows.get(-literal)?.level !== 0;
  const chain = [{ index: start, step: steps[start], literals: clauses[steps[start].clause] }];
  for (let next = start + 1; ["resolve", "learn"].includes(steps[next].event); next++) {
    const step = steps[next];
    const merged = [...new Set([...chain.at(-1).literals, ...clauses[step.clause]])];
    const resolvent = merged.filter((l) => Math.abs(l) !== Math.abs(step.literal) && matters(l));
    const literals = step.event === "learn" ? clauses[step.clause] : resolvent;
    chain.push({ index: next, step, literals });
  }
  return chain;
}

function firstDifference(replays) {
  const key = (step) => step && [step.event, step.literal, step.level, step.clause].join();
  return replays[0].steps.findIndex((step, index) =>
    replays.some((other) => key(other.steps[index]) !== key(step)));
}
