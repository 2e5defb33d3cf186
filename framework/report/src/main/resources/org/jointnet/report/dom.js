// Builds elements. Text always goes in as text, so no name is ever read as markup.

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter((child) => child !== undefined));
  return element;
}

export const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const byId = (id) => document.getElementById(id);

export const button = (label, onclick, attributes = {}) =>
  html("button", { type: "button", onclick, ...attributes }, label);

/** A drop-down list that reports the index of the choice. */
export function choice(labels, onChoice, attributes = {}, first = 0) {
  const list = html(
    "select",
    { onchange: () => onChoice(list.selectedIndex), ...attributes },
    labels.map((label) => html("option", {}, label)),
  );
  list.selectedIndex = first;
  return list;
}

/** A table whose first few columns are text, and whose others are numbers. */
export function grid(header, rows, textColumns = 1) {
  const row = (tag, cells) =>
    html(
      "tr",
      {},
      cells.map((cell, c) => html(tag, { class: c < textColumns ? "text" : undefined }, cell)),
    );
  return html(
    "table",
    {},
    html("thead", {}, row("th", header)),
    html(
      "tbody",
      {},
      rows.map((cells) => row("td", cells)),
    ),
  );
}

export const brief = (value) =>
  typeof value === "number" ? String(Number(value.toPrecision(3))) : String(value ?? "");

export const signed = (weight) =>
  weight === 0
    ? ""
    : (weight > 0 ? "+" : "−") +
      (Math.abs(weight) < 0.001 ? Math.abs(weight).toExponential(0) : Math.abs(weight).toFixed(3));

export const counted = (count, noun) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export const range = (count) => Array.from({ length: count }, (_, index) => index);

export const largest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

export const smallest = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);

export const sum = (values) => values.reduce((a, b) => a + b, 0);

/** A text with its middle left out, since names often differ at their ends. */
export function shortened(text, most) {
  const letters = [...text];
  const tail = Math.floor((most - 1) / 2.5);
  return letters.length > most
    ? `${letters.slice(0, most - 1 - tail).join("")}\u2026${letters.slice(letters.length - tail).join("")}`
    : text;
}

/** Names of at most so many letters, or as many more as it takes to keep them apart. */
export function shortNames(names, most) {
  const short = names.map((name) => shortened(name, most));
  return new Set(short).size < new Set(names).size ? shortNames(names, most + 1) : short;
}

export const FONT = "Helvetica, Arial, sans-serif";

const ruler = document.createElement("canvas").getContext("2d");

export function textWidth(text, size) {
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

/** A text, cut short if it is wider than a width. */
export function fitted(text, size, width) {
  let most = [...text].length;
  while (most > 2 && textWidth(shortened(text, most), size) > width) most--;
  return shortened(text, most);
}

const asked = /^#figures=(\w*),(\d+)$/.exec(location.hash);

/** What `report --figures` asks for, if it opened the page. A CSS pixel is 1/96 of an inch. */
export const printing = asked && {
  edges: asked[1],
  millimetres: Number(asked[2]),
  pixels: Math.floor((asked[2] * 96) / 25.4),
};

/** The size of the smallest text, which in print is just over 7 points. */
export const LEAST_FONT = printing ? 9.5 : 9;

/** The width that a figure has within its card, or on paper. */
export const figureWidth = () =>
  printing?.pixels ?? Math.max(280, document.querySelector("main").clientWidth - 26);

/** How many parts of a width fit side by side in a figure. */
export const fitting = (width, most) =>
  Math.max(1, Math.min(most, Math.floor(figureWidth() / width)));

/** A drawing that carries its own style, and so looks the same when it is saved. */
export const picture = (width, height, attributes, ...children) =>
  svg(
    "svg",
    {
      viewBox: `0 0 ${width} ${height}`,
      width,
      height,
      "font-family": FONT,
      "font-size": 11,
      fill: "#1d2733",
      role: "img",
      ...attributes,
    },
    ...children,
  );

export const words = (x, y, text, attributes = {}) => svg("text", { x, y, ...attributes }, text);
