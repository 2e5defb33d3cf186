// A figure with its caption, and the buttons that save it.
import { byId, html } from "./dom.js";
import { saveButtons } from "./save.js";

/** Shows what a function draws in the section of an id, in place of what was there. */
export function showFigure(id, title, caption, draw) {
  byId(id).hidden = false;
  byId(id).replaceChildren(
    html("h2", {}, title),
    html(
      "figure",
      { class: "card figure" },
      draw(),
      html("figcaption", {}, html("span", { class: "soft" }, caption), saveButtons(title, draw)),
    ),
  );
}
