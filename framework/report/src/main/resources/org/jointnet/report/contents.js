// The list of the page's sections.
import { byId, html } from "./dom.js";

export function showContents() {
  const sections = [...document.querySelectorAll("main section[id]")].filter(
    (section) => !section.hidden && section.querySelector("h2"),
  );
  byId("contents").replaceChildren(
    ...sections.map((section) =>
      html(
        "a",
        { href: `#${section.id}` },
        section.dataset.name ?? section.querySelector("h2").textContent,
      ),
    ),
  );
}
