// A figure with its caption, and the buttons that save it.
import { byId, html } from "./dom.js";
import { saveButtons } from "./save.js";

export function hideFigure(id) {
  byId(id).hidden = true;
  byId(id).replaceChildren();
}

/** Shows what a function draws in the section of an id, in place of what was there. One that is folded away is drawn when it is opened. */
export function showFigure(id, title, caption, draw, fileName = title) {
  const place = byId(id);
  const folded = place.tagName === "DETAILS";
  const figure = html(
    "figure",
    { class: "card figure" },
    html(
      "figcaption",
      {},
      html("span", { class: "soft" }, caption),
      saveButtons(fileName, () => ({ drawing: draw(), caption: `${title}. ${caption}` })),
    ),
  );
  place.hidden = false;
  place.replaceChildren(html(folded ? "summary" : "h2", {}, title), figure);
  place.ontoggle = () => {
    if ((!folded || place.open) && figure.childElementCount === 1) figure.prepend(draw());
  };
  place.ontoggle();
}
