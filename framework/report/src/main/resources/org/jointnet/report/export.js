// Writes every figure into the page as text, from which `report --figures` takes them.
import { change, groupCount } from "./data.js";
import { html, range } from "./dom.js";
import { GROUPS_A_PAGE } from "./networks.js";
import { figureFiles } from "./save.js";
import { SETS } from "./shown.js";

async function figureLines(edges) {
  if (edges && !SETS[edges])
    return [`@refused This fit has no ${edges} edges to show. Give --edges fit.`];
  const files = new Map();
  for (const page of range(Math.ceil(groupCount / GROUPS_A_PAGE))) {
    change(edges ? { page, edges } : { page });
    await figureFiles(files);
  }
  return [
    ...[...files].map(([name, file]) => `@file ${encodeURIComponent(name)} ${file}`),
    "@done",
  ];
}

export async function exportFigures() {
  const asked = /^#figures=(\w*)$/.exec(location.hash);
  if (asked)
    document.body.replaceChildren(
      html("pre", {}, `\n${(await figureLines(asked[1])).join("\n")}\n`),
    );
}
