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

export const shortened = (text, most) =>
  [...text].length > most ? `${[...text].slice(0, most - 1).join("")}…` : text;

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

/** The width that a figure has within its card. */
export const figureWidth = () => Math.max(280, document.querySelector("main").clientWidth - 26);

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
