// Chooses what to draw of a fit that is too large for one picture.
import { data, otherEnd, pairs, state, touches } from "./data.js";
import { isShown } from "./shown.js";

const room = Math.floor(data.maxEdges / 3);

export const isWhole = data.variables.length <= room;

function among(listed, variables, preferred = []) {
  const inside = listed.filter((pair) => variables.has(pair.source) && variables.has(pair.target));
  const first = inside.filter((pair) => preferred.includes(pair));
  return {
    variables: [...variables],
    pairs: [...new Set([...first, ...inside])].slice(0, data.maxEdges),
  };
}

/** What is drawn: the strongest of the chosen edges or, where that is not the whole, the selected variable's surroundings. */
export function drawnPart() {
  const centre = state.selected;
  const listed = isWhole && pairs.length <= data.maxEdges ? pairs : pairs.filter(isShown);
  const name = data.drawings[state.edges] ? state.edges : "all";
  const drawing = data.drawings[name];
  const strongest = { ...among(listed, new Set(drawing.variables)), drawing, name };
  if (!isWhole)
    strongest.variables = [
      ...new Set(strongest.pairs.flatMap(({ source, target }) => [source, target])),
    ];
  if (centre < 0 || (isWhole && strongest.pairs.length === listed.length)) return strongest;
  const own = listed.filter((pair) => touches(pair, centre));
  const near = new Set(own.map((pair) => otherEnd(pair, centre)));
  const further = listed.filter((pair) => near.has(pair.source) || near.has(pair.target));
  const around = new Set([
    centre,
    ...near,
    ...further.flatMap((pair) => [pair.source, pair.target]),
  ]);
  const count = Math.min(room, Math.max(60, near.size + 1));
  return { ...among(listed, new Set([...around].slice(0, count)), own), centre, name: state.edges };
}
