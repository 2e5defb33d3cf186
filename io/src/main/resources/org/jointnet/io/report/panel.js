// One network on the screen, which the reader can select from, rearrange and save.
import { change, state } from "./data.js";
import { button, counted, html, picture, svg } from "./dom.js";
import { drawn } from "./drawing.js";
import { legendOf } from "./legend.js";
import { saveButtons, stacked, titled } from "./save.js";
import { frame, sceneOf } from "./scene.js";

/** A press that moves fewer pixels than this is a click. */
const SLIP = 4;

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
      const point = {
        x: clientX - left - stage.pan.x * width,
        y: clientY - top - stage.pan.y * height,
      };
      stage.placeOf.set(press.variable, frame(width, height, stage.zoom).toPlace(point));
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
  const { heading, title, total } = view;
  const drawing = html("div", { class: "drawing" });
  const count = html("span", { class: "count" });
  const offset = (width, height) => `translate(${stage.pan.x * width} ${stage.pan.y * height})`;
  const render = (width, height) => {
    const scene = sceneOf(stage, view, width, height);
    count.textContent =
      scene.edges.length < total
        ? `${scene.edges.length} of ${counted(total, "edge")}`
        : counted(scene.edges.length, "edge");
    return picture(
      width,
      height,
      { "aria-label": title() },
      svg("g", { transform: offset(width, height) }, drawn(scene)),
    );
  };
  const size = () => [drawing.clientWidth, drawing.clientHeight];
  const copy = (extent = size()) => titled(title(), render(...extent));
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
      saveButtons(title, () => stacked([[copy()], [legendOf(stage.keys(), drawing.clientWidth)]])),
      button("↔", widen, { title: "Widen or narrow", "aria-label": "Widen or narrow" }),
    ),
    drawing,
  );
  parent.append(figure);
  listen(drawing, stage);
  return {
    copy,
    size,
    pan: () => drawing.querySelector("g").setAttribute("transform", offset(...size())),
    draw: () => drawing.replaceChildren(render(...size())),
    remove: () => figure.remove(),
  };
}
