// The search box, the filters and the other choices above the panels.
import { change, data, groupCount, kinds, onChange, shares, state } from "./data.js";
import { brief, button, byId, choice, html, range } from "./dom.js";
import { allPanels, GROUPS_A_PAGE, stage } from "./networks.js";
import { saveButtons } from "./save.js";
import { hiddenInWords, SETS, shownInWords, strongestWeight } from "./shown.js";

const LAYOUTS = { given: "as given", force: "by the edges", mds: "scaling (MDS)" };

const SUGGESTIONS = 20;

/** The variables whose names hold a text, with any that is that text first. */
function matches(text) {
  const wanted = text.trim().toLowerCase();
  const rank = (j) =>
    data.variables[j] === text ? 0 : data.variables[j].toLowerCase() === wanted ? 1 : 2;
  return wanted
    ? range(data.variables.length)
        .filter((j) => data.variables[j].toLowerCase().includes(wanted))
        .sort((a, b) => rank(a) - rank(b))
    : [];
}

function search() {
  const suggestions = html("datalist", { id: "suggestions" });
  const caption = html("span", {}, "Find a variable");
  const look = (decided) => {
    const found = matches(box.value);
    suggestions.replaceChildren(
      ...found.slice(0, SUGGESTIONS).map((j) => html("option", { value: data.variables[j] })),
    );
    caption.textContent = box.value && !found.length ? "No such variable" : "Find a variable";
    if (decided || !found.length || data.variables[found[0]] === box.value) {
      change({ selected: found[0] ?? -1 });
      stage.reveal(state.selected);
    }
  };
  const box = html("input", {
    id: "search",
    type: "search",
    list: "suggestions",
    autocomplete: "off",
    oninput: () => look(false),
    onkeydown: (event) => event.key === "Enter" && look(true),
  });
  onChange(() => {
    if (document.activeElement === box) return;
    box.value = data.variables[state.selected] ?? "";
    caption.textContent = "Find a variable";
  });
  const clear = button(
    "Clear",
    () => {
      change({ selected: -1 });
      box.focus();
    },
    { id: "clear" },
  );
  return html("span", { class: "search" }, html("label", {}, caption, box, suggestions), clear);
}

function slider(name, caption, max) {
  const shown = html("span", {}, `${caption} ≥ 0`);
  const value = () => Number(brief((input.value / 100) * max));
  const input = html("input", {
    id: `least-${name}`,
    type: "range",
    min: 0,
    max: 100,
    value: 0,
    oninput: () => (shown.textContent = `${caption} ≥ ${value()}`),
    onchange: () => change({ least: { ...state.least, [name]: value() } }),
  });
  return html("label", {}, shown, input);
}

/** A list whose options, given as pairs of label and value, set one field of the state. */
function setting(field, caption, options) {
  if (options.length < 2) return undefined;
  const first = options.findIndex(([, value]) => value === state[field]);
  return html(
    "label",
    {},
    caption,
    choice(
      options.map(([label]) => label),
      (o) => change({ [field]: options[o][1] }),
      { id: `choose-${field}` },
      first,
    ),
  );
}

export function addControls() {
  const pages =
    groupCount > GROUPS_A_PAGE
      ? data.fit.groups.map(({ name }, k) => [name, Math.floor(k / GROUPS_A_PAGE)])
      : [];
  const controls = [
    search(),
    setting(
      "edges",
      "Edges",
      Object.entries(SETS).map(([name, { label }]) => [label, name]),
    ),
    slider("weight", "Strength", strongestWeight),
    ...shares.map((name) => slider(name, name[0].toUpperCase() + name.slice(1), 1)),
    setting("attribute", "Colour by", [["nothing", -1], ...kinds.map(({ name }, a) => [name, a])]),
    setting(
      "layout",
      "Layout",
      Object.keys(data.drawings.all.layouts).map((name) => [LAYOUTS[name], name]),
    ),
    setting(
      "rings",
      "Variance explained",
      data.networks[0].nodes.variance_explained
        ? [
            ["hidden", false],
            ["as rings", true],
          ]
        : [],
    ),
    setting("page", "Show group", pages),
    html(
      "span",
      {},
      button("+", () => stage.zoomTo(stage.zoom * 2), { "aria-label": "Zoom in" }),
      " ",
      button("−", () => stage.zoomTo(stage.zoom / 2), { "aria-label": "Zoom out" }),
      " ",
      button("Fit", () => stage.zoomTo(1)),
    ),
  ];
  if (data.networks.length > 1)
    byId("panels").after(
      html("p", { id: "save-all" }, "Save all panels: ", saveButtons("All networks", allPanels)),
    );
  byId("controls").append(...controls.filter(Boolean));
  // On a phone they would cover the pictures.
  byId("filters").open = window.innerWidth > 860;
  onChange(
    () =>
      (byId("showing").textContent =
        `The pictures and the table show ${shownInWords()}.${hiddenInWords()} An edge joins two variables that are associated, controlling for all others. Click a variable to see its edges, or drag it.`),
  );
  // Whatever gets the focus must come to rest below the bar.
  new ResizeObserver(() =>
    document.documentElement.style.setProperty("--bar", `${byId("filters").offsetHeight}px`),
  ).observe(byId("filters"));
  byId("controls").addEventListener("submit", (event) => event.preventDefault());
}
