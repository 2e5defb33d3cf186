// Writes every figure into the page as text, from which `report --figures` takes them.
import { differingGroups } from "./contrast.js";
import { change, groupCount } from "./data.js";
import { html, printing, range } from "./dom.js";
import { GROUPS_A_PAGE } from "./networks.js";
import { figureFiles, inBase64 } from "./save.js";
import { SETS } from "./shown.js";

async function figureLines(edges) {
  if (edges && !SETS[edges])
    return [`@refused This fit has no ${edges} edges to show. Give --edges fit.`];
  const [files, captions] = [new Map(), new Map()];
  for (const page of range(Math.ceil(groupCount / GROUPS_A_PAGE))) {
    change(edges ? { page, edges } : { page });
    await figureFiles(files, captions, /./);
  }
  for (const differing of differingGroups()) {
    change({ differing });
    await figureFiles(files, captions, /-minus-/);
  }
  files.set(
    "captions.txt",
    inBase64([...captions].map(([name, text]) => `${name}\n${text}\n`).join("\n")),
  );
  return [
    ...[...files].map(([name, file]) => `@file ${encodeURIComponent(name)} ${file}`),
    "@done",
  ];
}

export async function exportFigures() {
  if (printing)
    document.body.replaceChildren(
      html("pre", {}, `\n${(await figureLines(printing.edges)).join("\n")}\n`),
    );
}
