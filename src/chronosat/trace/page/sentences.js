// Says in one sentence what a step did, and why.

const STRATEGIES = {
  ncb: "non-chronological: always jumps back, so no implication is missed",
  wcb: "weak chronological: lets missed implications go",
  rscb: "restoring: propagates again what backtracking kept",
  escb: "eager: lowers a literal as soon as a missed implication shows",
  lscb: "lazy: notes a missed implication, and uses it when the literal is undone",
};

function listed(literals) {
  const names = literals.slice(0, 6).map(literalName);
  if (literals.length > 6) names.push(`${literals.length - 6} more`);
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
}

const are = (literals) => `${listed(literals)} ${literals.length === 1 ? "is" : "are"}`;
const written = (literals) => literals.map(literalName).join(" ∨ ") || "the empty clause";
const topLevel = (trail) => trail.reduce((top, row) => Math.max(top, row.level), 0);
const falseAt = (moment, literals, level) =>
  literals.filter((literal) => moment.rows.get(-literal)?.level === level);

const SENTENCES = {
  start: ({ replay, trail }) =>
    `The solver must make a literal true in every clause, and ` +
    (trail.length ? `starts with ${listed(trail.map((row) => row.literal))} at level 0, where no guess is needed`
      : "has assigned nothing yet") +
    (replay.last > 1 ? ": press Next to follow it." : "."),

  decide: ({ step }, { literal }) =>
    `Nothing is left to propagate, so the solver guesses ${literal}` +
    `${step.forced ? ", as it was told to," : ""} and opens level ${step.level}.`,

  imply({ step, trail }, { literal, clause, others }) {
    if (!others.length) return `${clause} has no other literal, so ${literal} holds for good, at level 0.`;
    const cause = `${are(others.map((other) => -other))} true, which leaves only ${literal} to ` +
      `satisfy ${clause}, so ${literal} is implied at level ${step.level}`;
    const top = topLevel(trail);
    return step.level < top
      ? `${cause}: it needs nothing from level ${top}, so the trail steps down.` : `${cause}.`;
  },

  conflict(moment, { clause, others }) {
    const { step, replay, index } = moment;
    const cause = `Every literal of ${clause} is false`;
    if (step.level === 0) return `${cause} at level 0, where there is no guess to take back.`;
    const highest = falseAt(moment, others, step.level);
    if (replay.steps[index + 1].event === "backtrack") {
      return `${cause}, but only ${are(highest)} at level ${step.level}, so there is nothing to ` +
        "learn: undoing that level is enough.";
    }
    return `${cause}, with ${listed(highest)} at level ${step.level}, so the solver follows the ` +
      "reasons back to find the cause.";
  },

  resolve(moment, { literal, clause }) {
    const { step, rows, index } = moment;
    const result = analysisAround(moment).find((link) => link.index === index)?.literals ?? [];
    const lazily = rows.get(step.literal)?.lazyReason === step.clause;
    const cause = lazily
      ? `${literal} would come back after backtracking, by its lazy reason ${clause}`
      : `${literal} is the latest cause at level ${step.level}, and its reason is ${clause}`;
    return `${cause}, so ${literalName(-step.literal)} is replaced by the rest of ${clause}, ` +
      `which gives ${written(result)}.`;
  },

  learn(moment, { literal, clause }) {
    const literals = moment.replay.clauses[moment.step.clause];
    const shorter = analysisAround(moment).at(-2)?.literals.length > literals.length;
    return `Only ${literal} is left at the conflict's level, so the solver ` +
      `${shorter ? "drops the literals that the others imply and " : ""}learns ${clause} = ` +
      `${written(literals)}, which implies ${literal} at level ${moment.step.level}.`;
  },

  backtrack({ step, rows, replay, index }) {
    const before = replay.at(index - 1).trail;
    const undone = before.filter((row) => !rows.has(row.literal));
    const literalsOf = (some) => some.map((row) => row.literal);
    const kept = literalsOf(before.slice(before.indexOf(undone[0])).filter((r) => rows.has(r.literal)));
    const back = literalsOf(undone.filter((row) => row.lazyReason && row.lazyLevel <= step.level));
    const top = topLevel(before);
    const move = top === step.level + 1 ? `takes back only level ${top}` : `goes back to level ${step.level}`;
    return `The solver ${move}: it undoes ${listed(literalsOf(undone))}` +
      (kept.length ? `, but keeps ${listed(kept)}, which came later at a lower level` : "") +
      (back.length ? `; a lazy reason is waiting for ${listed(back)}.` : ".");
  },

  lazy_reason: ({ step, rows }, { literal, clause }) =>
    `${literal} is true at level ${rows.get(step.literal)?.level}, but ${clause} implies it at level ` +
    `${step.level} already: a missed lower implication, so the solver notes ${clause} as its lazy ` +
    "reason and changes nothing yet.",

  reimply: ({ step, replay }, { literal, clause }) => replay.run.strategy === "escb"
    ? `${clause} implies ${literal} at level ${step.level}, lower than it stood, so the solver moves ` +
      "it down at once and will propagate it again."
    : `${literal} was undone, but its lazy reason ${clause} still implies it, so it returns at level ` +
      `${step.level} without any search for that clause.`,

  repropagate: (_, { literal }) =>
    `The literals that were kept may imply something that was undone, so the head moves back to ` +
    `${literal} to propagate them again.`,

  restart: ({ step }) =>
    `The solver restarts from level ${step.level} to try other guesses, and keeps what it has learned.`,

  collapse: ({ step }) =>
    `A decision has become an implied literal, so its level disappears and the highest is now ${step.level}.`,

  end: ({ replay }) => ({
    SAT: "Nothing is left to decide and no clause is false: the formula is satisfiable.",
    UNSAT: "The clauses contradict each other without any guess: the formula is unsatisfiable.",
    UNKNOWN: `The trace stops here at its limit of ${replay.last - 1} events, before the search ` +
      "ends; --max-events records more.",
  })[replay.run.result],
};

function sentence(moment) {
  const { step, replay } = moment;
  return SENTENCES[step.event](moment, {
    literal: literalName(step.literal),
    clause: clauseName(step.clause),
    others: replay.clauses[step.clause].filter((literal) => literal !== step.literal),
  });
}
