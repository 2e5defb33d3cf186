// One network on the screen, which the reader can select from, rearrange and save.
import { change, state } from "./data.js";
import { button, counted, figureWidth, html, picture, printing, svg } from "./dom.js";
import { drawn } from "./drawing.js";
import { legendOf } from "./legend.js";
import { saveButtons, stacked, titled } from "./save.js";
import { frame, sceneOf } from "./scene.js";
import { footnote } from "./shown.js";

/** A press that moves fewer pixels than this is a click. */
const SLIP = 4;

/** A dragged node stays so many pixels within its panel. */
const BORDER = 12;

const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function listenToKeys(drawing, stage) {
  drawing.addEventListener("keydown", (event) => {
    const arrow = stage.zoom > 1 && ARROWS[event.key];
    const zoom = { "+": 2 * stage.zoom, "-": stage.zoom / 2, 0: 1 }[event.key];
    if (event.ctrlKey || event.metaKey || !(arrow || zoom)) return;
    event.preventDefault();
    if (arrow) stage.panTo(stage.pan.x + 0.1 * arrow[0], stage.pan.y + 0.1 * arrow[1]);
    else stage.zoomTo(zoom);
  });
}

/** A click selects; a drag moves a node in every panel, or else the view. */
function listen(drawing, stage) {
  let press;
  drawing.addEventListener("pointerdown", (event) => {
    const variable = Number(event.target.closest(".node")?.dataset.variable ?? -1);
    press = { x: event.clientX, y: event.clientY, variable, pan: stage.pan, moved: false };
    drawing.setPointerCapture(event.pointerId);
  });
  drawing.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (!press) return;
    press.moved ||= Math.hypot(clientX - press.x, clientY - press.y) > SLIP;
    if (!press.moved) return;
    const { left, top, width, height } = drawing.getBoundingClientRect();
    if (press.variable < 0) {
      stage.panTo(
        press.pan.x + (clientX - press.x) / width,
        press.pan.y + (clientY - press.y) / height,
      );
    } else {
      const inside = (offset, length) => Math.max(BORDER, Math.min(length - BORDER, offset));
      const point = {
        x: inside(clientX - left, width) - stage.pan.x * width,
        y: inside(clientY - top, height) - stage.pan.y * height,
      };
      const { x, y } = frame(width, height, stage.zoom).toPlace(point);
      const kept = (share) => Math.max(-0.03, Math.min(1.03, share));
      stage.placeOf.set(press.variable, { x: kept(x), y: kept(y) });
      stage.draw();
    }
  });
  drawing.addEventListener("pointerup", () => {
    if (press && !press.moved && press.variable !== state.selected)
      change({ selected: press.variable });
  });
  drawing.addEventListener("lostpointercapture", () => (press = undefined));
}

/**
 * Adds a panel to a parent. `stage` is what all panels share. Zoom moves the nodes apart instead of
 * magnifying them, so that more names find room.
 */
export function addPanel(parent, stage, view) {
  const { heading, title, keys } = view;
  const drawing = html("div", {
    class: "drawing",
    tabindex: 0,
    role: "group",
    "aria-label": "Network: + and - zoom, and the arrows move it",
  });
  const name = heading ?? html("h3");
  const count = html("span", { class: "count" });
  const legend = view.hasLegend ? html("p", { class: "keys" }) : undefined;
  const offset = (width, height) => `translate(${stage.pan.x * width} ${stage.pan.y * height})`;
  const pictureOf = (scene, [width, height], transform) =>
    picture(width, height, { "aria-label": title() }, svg("g", { transform }, drawn(scene)));
  const size = () => [drawing.clientWidth, drawing.clientHeight];
  const unnamed = ({ nodes }) => nodes.filter(({ label }) => !label).length;
  const legendFor = (scene, width) => legendOf([...keys(scene.edges), ...stage.keys(scene)], width);
  const draw = () => {
    const scene = sceneOf(stage, view, ...size());
    if (!heading) name.textContent = title();
    count.textContent =
      counted(scene.edges.length, "edge") +
      (unnamed(scene) ? `; zoom for ${counted(unnamed(scene), "more name")}` : "");
    legend?.replaceChildren(legendFor(scene, drawing.clientWidth - 20));
    drawing.replaceChildren(pictureOf(scene, size(), offset(...size())));
    return scene;
  };
  // What is saved is the whole network, however far the view is zoomed.
  const copy = (extent) => {
    const scene = sceneOf({ ...stage, zoom: 1 }, view, ...extent);
    return { scene, part: titled(title(), pictureOf(scene, extent)) };
  };
  const whole = () => {
    const extent = printing
      ? [figureWidth(), Math.round(Math.max(300, 0.66 * figureWidth()))]
      : size();
    const { scene, part } = copy(extent);
    return {
      drawing: stacked([[part], [legendFor(scene, extent[0])]]),
      caption: `${title()}. ${view.footnote?.() ?? footnote()} ${stage.extent}${unnamed(scene) ? ` There is no room for ${counted(unnamed(scene), "name")}.` : ""}`,
    };
  };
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
      name,
      count,
      saveButtons(view.fileName ?? title, whole),
      view.hasLegend
        ? undefined
        : button("↔", widen, { title: "Widen or narrow", "aria-label": "Widen or narrow" }),
    ),
    drawing,
    legend,
  );
  parent.append(figure);
  listen(drawing, stage);
  listenToKeys(drawing, stage);
  return {
    copy,
    size,
    pan: () => drawing.querySelector("g").setAttribute("transform", offset(...size())),
    /** Returns the pan that brings a place to the middle. */
    centring(place) {
      const [width, height] = size();
      const { x, y } = frame(width, height, stage.zoom).toPixels(place);
      return [0.5 - x / width, 0.5 - y / height];
    },
    draw,
    remove: () => figure.remove(),
  };
}
