// One network on the screen, drawn by Cytoscape.js.
import { change, data, state } from "./data.js";
import { button, counted, html, signed } from "./dom.js";
import { INK } from "./palette.js";
import { download, toSvg } from "./save.js";
import { FONT, frame, sceneOf } from "./scene.js";

const STYLE = [
  {
    selector: "node",
    style: {
      width: "data(size)",
      height: "data(size)",
      "background-color": "data(colour)",
      "border-color": INK,
      "border-width": "data(border)",
      "border-opacity": "data(opacity)",
      label: "data(label)",
      color: INK,
      "font-family": FONT,
      "font-size": "data(fontSize)",
      "text-valign": "center",
      "text-margin-x": "data(dx)",
      "text-margin-y": "data(dy)",
      "text-opacity": "data(opacity)",
      "text-outline-color": "white",
      "text-outline-width": 1.5,
      "z-index": "data(layer)",
    },
  },
  {
    selector: "edge",
    style: {
      width: "data(width)",
      "line-color": "data(colour)",
      "line-style": "data(line)",
      opacity: "data(opacity)",
      "curve-style": "straight",
    },
  },
];

function elementsOf({ nodes, edges, fontSize }) {
  return [
    ...nodes.map(({ variable, name, x, y, size, colour, opacity, selected, label }) => ({
      position: { x, y },
      data: {
        id: `n${variable}`,
        variable,
        hint: name,
        size,
        colour,
        opacity,
        fontSize,
        border: selected ? 3 : 1,
        label: label ? name : "",
        dx: label?.[0] ?? 0,
        dy: label?.[1] ?? 0,
        layer: label ? 1 : 0,
      },
    })),
    ...edges.map(({ pair, weight, faint, width, colour, opacity, dashed }) => ({
      data: {
        source: `n${pair.source}`,
        target: `n${pair.target}`,
        hint: `${data.variables[pair.source]} – ${data.variables[pair.target]}: ${signed(weight)}${faint ? " (not supported)" : ""}`,
        width,
        colour,
        opacity,
        line: dashed ? "dashed" : "solid",
      },
    })),
  ];
}

/**
 * Adds a panel to a parent, and returns the functions that draw, pan and remove it. `stage` is what all panels share. Zoom moves the nodes apart instead of magnifying them, so that more names find room.
 */
export function addPanel(parent, stage, view) {
  const { heading, title, total } = view;
  const drawing = html("div", { class: "drawing" });
  const count = html("span", { class: "count" });
  const scene = () => sceneOf(stage, view, drawing.clientWidth, drawing.clientHeight);
  const widen = () => {
    figure.classList.toggle("wide");
    stage.draw();
  };
  const figure = html(
    "figure",
    { class: "card panel" },
    html(
      "figcaption",
      {},
      heading ?? html("h3", {}, title()),
      count,
      button("SVG", () => download(toSvg(scene(), title()), title(), "svg"), {
        title: "Save as SVG",
      }),
      button(
        "PNG",
        () =>
          download(
            graph.png({ output: "blob", full: true, maxWidth: 2400, maxHeight: 2400, bg: "white" }),
            title(),
            "png",
          ),
        { title: "Save as PNG" },
      ),
      button("↔", widen, { title: "Widen or narrow", "aria-label": "Widen or narrow" }),
    ),
    drawing,
  );
  parent.append(figure);

  const graph = cytoscape({
    container: drawing,
    style: STYLE,
    userZoomingEnabled: false,
    boxSelectionEnabled: false,
    autounselectify: true,
  });
  graph.on("tap", ({ target }) => {
    const variable = target === graph ? -1 : target.data("variable");
    if (variable !== undefined && variable !== state.selected) change({ selected: variable });
  });
  graph.on("mouseover", "*", ({ target }) => (drawing.title = target.data("hint")));
  graph.on("mouseout", "*", () => (drawing.title = ""));
  graph.on("dragpan", () =>
    stage.panTo(graph.pan().x / drawing.clientWidth, graph.pan().y / drawing.clientHeight),
  );
  graph.on("dragfree", "node", ({ target }) => {
    stage.placeOf.set(
      target.data("variable"),
      frame(drawing.clientWidth, drawing.clientHeight, stage.zoom).toPlace(target.position()),
    );
    requestAnimationFrame(stage.draw);
  });

  const pan = () =>
    graph.pan({ x: stage.pan.x * drawing.clientWidth, y: stage.pan.y * drawing.clientHeight });
  return {
    pan,
    draw() {
      const shown = scene();
      count.textContent =
        shown.edges.length < total
          ? `${shown.edges.length} of ${counted(total, "edge")}`
          : counted(shown.edges.length, "edge");
      graph.resize();
      graph.batch(() => {
        graph.elements().remove();
        graph.add(elementsOf(shown));
      });
      pan();
    },
    remove() {
      graph.destroy();
      figure.remove();
    },
  };
}
