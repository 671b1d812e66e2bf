// The clauses, with the value, level and watches of their literals.

const MOST_CLAUSES = 40;

function literalChips(literals, { rows }, watches = []) {
  if (!literals.length) return element("span", "literal false", "empty");
  return literals.map((literal, place) => {
    const row = rows.get(literal) ?? rows.get(-literal);
    const value = !row ? "open" : row.literal === literal ? "true" : "false";
    const chip = element("span", `literal ${value}${watches.includes(literal) ? " watched" : ""}`,
      row && element("small", "", value === "true" ? "✓ " : "✗ "),
      literalName(literal),
      row && element("sup", "", `@${row.level}`));
    return [place > 0 && element("span", "or", "∨"), chip];
  });
}

// What the clause does now, as [text, class].
function clauseRole(number, { rows, replay, trail, step }) {
  const literals = [...new Set(replay.clauses[number])];
  const lazy = trail.find((row) => row.lazyReason === number);
  if (lazy) return [`lazy reason of ${literalName(lazy.literal)}`, "lazy"];
  const alive = literals.filter((literal) => !rows.has(-literal));
  if (alive.length === 0) return [step.event === "conflict" && step.clause === number ? "conflict" : "all false", "false"];
  if (alive.length > 1) return null;
  const row = rows.get(alive[0]);
  if (!row) return [`needs ${literalName(alive[0])}`, "false"];
  const below = (literal) => literal === alive[0] || rows.get(-literal).level < row.level;
  if (row.level > 0 && literals.every(below)) return ["missed lower implication", "lazy"];
  return row.reason === number ? [`reason of ${literalName(row.literal)}`, ""] : null;
}

function clauseLine(number, moment) {
  const { replay, step, watches } = moment;
  const dropped = watches[number]?.[0] === 0;
  const role = dropped ? ["removed", ""] : clauseRole(number, moment);
  const origin = replay.learned.has(number) ? "learned" : "derived";
  return element("li", `clause${number === step.clause ? " current" : ""}${dropped ? " dropped" : ""}`,
    element("b", "", clauseName(number)),
    literalChips(replay.clauses[number], moment, watches[number]),
    number > replay.given && element("span", "tag", origin + (role ? "," : "")),
    role && element("span", `tag ${role[1]}`, role[0]));
}

// Of many clauses: this step's first, then the reasons from the newest on.
function chosenClauses({ known, step, trail }, all) {
  const numbers = Array.from({ length: known }, (_, place) => place + 1);
  if (all || known <= MOST_CLAUSES) return numbers;
  const reasons = trail.flatMap((row) => [row.reason, row.lazyReason]).reverse();
  return [...new Set([step.clause, ...reasons, ...numbers])].filter(Boolean).slice(0, MOST_CLAUSES);
}

function clauseList(moment, all, toggleAll) {
  const numbers = chosenClauses(moment, all);
  const toggle = element("button", "", all ? "Show those at work" : `Show all ${moment.known}`);
  toggle.onclick = toggleAll;
  return [
    element("h3", "", "Clauses: each needs one true literal"),
    element("ul", "scroll", numbers.map((number) => clauseLine(number, moment))),
    moment.known > MOST_CLAUSES && toggle,
    element("div", "legend note",
      element("span", "literal true", "✓ true"), element("span", "literal false", "✗ false"),
      element("span", "literal open", "open"), element("span", "literal watched", "watched"),
      "@2 means level 2"),
  ];
}
