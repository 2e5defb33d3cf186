// Chooses what to draw of a fit that is too large for one picture.
import { data, otherEnd, pairs, sizeOf, state, touches } from "./data.js";
import { range } from "./dom.js";

const room = Math.floor(data.maxEdges / 3);

/** Each variable's pairs, strongest first. */
const pairsAt = data.variables.map(() => []);
pairs.forEach((pair) => [pair.source, pair.target].forEach((end) => pairsAt[end].push(pair)));

function among(variables, preferred = []) {
  const inside = pairs.filter((pair) => variables.has(pair.source) && variables.has(pair.target));
  const first = inside.filter((pair) => preferred.includes(pair));
  return {
    variables: [...variables],
    pairs: [...new Set([...first, ...inside])].slice(0, data.maxEdges),
  };
}

/** The connected clusters, by their total strength. Each starts with its strongest variable. */
function clusters() {
  const strength = pairsAt.map((own) => own.reduce((sum, pair) => sum + sizeOf(pair), 0));
  const seen = new Set();
  const found = [];
  for (const seed of range(strength.length).sort((a, b) => strength[b] - strength[a])) {
    if (seen.has(seed) || strength[seed] === 0) continue;
    const members = new Set([seed]);
    members.forEach((member) =>
      pairsAt[member].forEach((pair) => members.add(otherEnd(pair, member))),
    );
    members.forEach((member) => seen.add(member));
    found.push({
      members: [...members],
      total: [...members].reduce((sum, j) => sum + strength[j], 0),
    });
  }
  return found.sort((a, b) => b.total - a.total).map(({ members }) => members);
}

/** Adds so many variables of a cluster to a set, each by the strongest edge that leaves those already in. */
function grow(variables, seed, count) {
  let frontier = [];
  for (let next = seed, left = count; left > 0; left--) {
    variables.add(next);
    frontier = [...frontier, ...pairsAt[next]].filter(
      (pair) => !(variables.has(pair.source) && variables.has(pair.target)),
    );
    if (frontier.length === 0) return;
    const best = frontier.reduce((a, b) => (b.index < a.index ? b : a));
    next = variables.has(best.source) ? best.target : best.source;
  }
}

// The strongest pairs alone would be a field of unconnected twins.
function strongestPart() {
  if (data.variables.length <= room) return among(new Set(range(data.variables.length)));
  const variables = new Set();
  clusters().forEach(
    ([seed]) => room - variables.size > 1 && grow(variables, seed, room - variables.size),
  );
  return among(variables);
}

const strongest = strongestPart();

/** What is drawn: the strongest part or, where that is not the whole, the selected variable's surroundings. */
export function drawnPart() {
  const centre = state.selected;
  if (centre < 0 || (strongest.pairs.length === pairs.length && data.variables.length <= room))
    return strongest;
  const own = pairs.filter((pair) => touches(pair, centre));
  const near = own.map((pair) => otherEnd(pair, centre));
  const further = near.flatMap((variable) => pairsAt[variable]).sort((a, b) => a.index - b.index);
  const variables = new Set([
    centre,
    ...near,
    ...further.flatMap((pair) => [pair.source, pair.target]),
  ]);
  return {
    ...among(new Set([...variables].slice(0, Math.min(room, Math.max(100, near.length + 1)))), own),
    centre,
  };
}
