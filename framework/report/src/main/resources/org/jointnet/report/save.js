// Puts pictures together, and saves them.
import { button, fitted, html, largest, picture, printing, sum, svg, words } from "./dom.js";
import { paragraphOf } from "./legend.js";

/** A little over 300 dots to the inch. */
const PNG_SCALE = 3.2;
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
        words(8, 17, fitted(title, 15, lengthOf(part, "width") - 10), {
          "font-size": 14,
          "font-weight": "bold",
        }),
      ),
    ],
    [part],
  ]);

/** XML cannot hold control characters. */
const xmlText = (text) =>
  [...text].map((c) => (c < " " || c === "\ufffe" || c === "\uffff" ? "\ufffd" : c)).join("");

/** A figure from the page has its caption under it, and one for print has just the width that was asked for. */
function framed({ drawing, caption }) {
  if (!printing) return stacked([[drawing], [paragraphOf(caption, lengthOf(drawing, "width"))]]);
  return stacked([[drawing], [picture(Math.max(printing.pixels, lengthOf(drawing, "width")), 1)]]);
}

function svgText(whole) {
  whole.prepend(svg("rect", { width: "100%", height: "100%", fill: "white" }));
  return xmlText(new XMLSerializer().serializeToString(whole));
}

export const inBase64 = (text) =>
  btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));

/** Each format gives a picture's file, in base 64. */
const FORMATS = {
  async svg(whole) {
    if (printing) {
      whole.setAttribute(
        "height",
        `${((printing.millimetres * lengthOf(whole, "height")) / lengthOf(whole, "width")).toFixed(1)}mm`,
      );
      whole.setAttribute("width", `${printing.millimetres}mm`);
    }
    return inBase64(svgText(whole));
  },
  async png(whole) {
    const [width, height] = [lengthOf(whole, "width"), lengthOf(whole, "height")];
    const scale = Math.min(PNG_SCALE, PNG_SIDE / Math.max(width, height));
    const image = html("img", { src: `data:image/svg+xml;base64,${inBase64(svgText(whole))}` });
    await new Promise((done, fail) => Object.assign(image, { onload: done, onerror: fail }));
    const canvas = html("canvas", {
      width: Math.round(scale * width),
      height: Math.round(scale * height),
    });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL().split(",")[1];
  },
};

/** By the button that saves it, each figure's name and what draws it. */
const figures = new WeakMap();

/** Returns the buttons that save the drawing and the caption that a function gives. The title may be a function too. */
export function saveButtons(title, draw) {
  const name = () =>
    [
      ...(typeof title === "string" ? title : title())
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]+/gu, "-"),
    ]
      .slice(0, 60)
      .join("")
      .replace(/^-|-$/g, "") || "figure";
  const [first, second] = Object.entries(FORMATS).map(([format, convert]) =>
    button(
      format.toUpperCase(),
      async () => {
        const bytes = Uint8Array.from(atob(await convert(framed(draw()))), (c) => c.charCodeAt(0));
        const href = URL.createObjectURL(new Blob([bytes]));
        html("a", { href, download: `${name()}.${format}` }).click();
        setTimeout(() => URL.revokeObjectURL(href), 10000);
      },
      { title: `Save as ${format.toUpperCase()}` },
    ),
  );
  figures.set(first, { name, draw });
  return [first, " ", second];
}

/** Adds the files of the figures on the page to a map, and their captions to another. One that is there already, just as it is, is passed over. */
export async function figureFiles(files, captions, wanted) {
  for (const { name, draw } of [...document.querySelectorAll("button")]
    .map((own) => figures.get(own))
    .filter((figure) => figure && wanted.test(figure.name()))) {
    const file = await FORMATS.svg(framed(draw()));
    let stem = name();
    for (let copy = 2; files.has(`${stem}.svg`) && files.get(`${stem}.svg`) !== file; copy++)
      stem = `${name()}-${copy}`;
    if (!files.has(`${stem}.svg`)) {
      files.set(`${stem}.svg`, file).set(`${stem}.png`, await FORMATS.png(framed(draw())));
      captions.set(stem, draw().caption.replace(/ +/g, " ").trim());
    }
  }
}
