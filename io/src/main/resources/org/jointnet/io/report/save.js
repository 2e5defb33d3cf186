// Puts pictures together, and saves them.
import { button, html, largest, picture, sum, svg, words } from "./dom.js";

const PNG_SCALE = 3;
const PNG_SIDE = 8000;

const lengthOf = (part, side) => Number(part.getAttribute(side));

/** Returns one picture of rows of pictures. */
export function stacked(rows) {
  let y = 0;
  for (const row of rows) {
    let x = 0;
    for (const part of row) {
      part.setAttribute("x", x);
      part.setAttribute("y", y);
      x += lengthOf(part, "width");
    }
    y += largest(row.map((part) => lengthOf(part, "height")));
  }
  return picture(
    largest(rows.map((row) => sum(row.map((part) => lengthOf(part, "width"))))),
    y,
    {},
    rows,
  );
}

export const inRows = (parts, across) =>
  parts.filter((_, p) => p % across === 0).map((_, r) => parts.slice(r * across, (r + 1) * across));

export const titled = (title, part) =>
  stacked([
    [
      picture(
        lengthOf(part, "width"),
        24,
        {},
        words(8, 17, title, { "font-size": 14, "font-weight": "bold" }),
      ),
    ],
    [part],
  ]);

/** XML cannot hold control characters. */
const xmlText = (text) =>
  [...text].map((c) => (c < " " || c === "\ufffe" || c === "\uffff" ? "\ufffd" : c)).join("");

function asSvg(whole) {
  whole.prepend(svg("rect", { width: "100%", height: "100%", fill: "white" }));
  return new Blob([xmlText(new XMLSerializer().serializeToString(whole))], {
    type: "image/svg+xml",
  });
}

async function asPng(whole) {
  const [width, height] = [lengthOf(whole, "width"), lengthOf(whole, "height")];
  const scale = Math.min(PNG_SCALE, PNG_SIDE / Math.max(width, height));
  const image = html("img", { src: URL.createObjectURL(asSvg(whole)) });
  await image.decode();
  const canvas = html("canvas", {
    width: Math.round(scale * width),
    height: Math.round(scale * height),
  });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((done) => canvas.toBlob(done));
}

/** Returns the buttons that save what a function draws. The title may be a function too. */
export function saveButtons(title, draw) {
  const saving = (format, convert) =>
    button(
      format,
      async () => {
        const href = URL.createObjectURL(await convert(draw()));
        const name = (typeof title === "string" ? title : title()).replace(/[^\p{L}\p{N}]+/gu, "-");
        html("a", { href, download: `${name}.${format.toLowerCase()}` }).click();
        setTimeout(() => URL.revokeObjectURL(href), 10000);
      },
      { title: `Save as ${format}` },
    );
  return [saving("SVG", asSvg), " ", saving("PNG", asPng)];
}
