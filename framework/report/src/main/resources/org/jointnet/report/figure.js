// A figure with its caption, and the buttons that save it.
import { byId, html } from "./dom.js";
import { paragraphOf } from "./legend.js";
import { saveButtons, stacked } from "./save.js";

export function hideFigure(id) {
  byId(id).hidden = true;
  byId(id).replaceChildren();
}

/** Shows what a function draws in the section of an id, in place of what was there. Its file has the caption too. */
export function showFigure(id, title, caption, draw) {
  const captioned = () => {
    const drawing = draw();
    return stacked([[drawing], [paragraphOf(caption, Number(drawing.getAttribute("width")))]]);
  };
  byId(id).hidden = false;
  byId(id).replaceChildren(
    html("h2", {}, title),
    html(
      "figure",
      { class: "card figure" },
      draw(),
      html(
        "figcaption",
        {},
        html("span", { class: "soft" }, caption),
        saveButtons(title, captioned),
      ),
    ),
  );
}
