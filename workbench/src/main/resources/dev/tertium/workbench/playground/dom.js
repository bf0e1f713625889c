// Builds elements. Strings only ever become text nodes, so no user's text can turn into markup.

export const byId = (id) => document.getElementById(id);

/** An element from "tag.class", attributes or on… handlers, and children; falsy children are left out. */
export function h(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return element;
}

/** Sets a state on one element of a group and clears it on the others. */
export function choose(group, chosen, state) {
  for (const element of group) element.setAttribute(state, element === chosen);
}

/** Makes a row of buttons one stop for the Tab key, with the arrow keys moving along it. */
export function rove(container) {
  const buttons = [...container.children];
  const enter = (entry) => buttons.forEach((button) => (button.tabIndex = button === entry ? 0 : -1));
  enter(buttons[0]);
  container.addEventListener("focusin", (event) => enter(event.target));
  container.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) buttons.at((buttons.indexOf(event.target) + step) % buttons.length).focus();
  });
}

/** Many systems have no font with the outer joins, so these are drawn. */
const OUTER_JOINS = { "⟕": "M0 2h4M0 12h4", "⟖": "M14 2h4M14 12h4", "⟗": "M0 2h4M0 12h4M14 2h4M14 12h4" };

export function glyph(symbol) {
  if (!Object.hasOwn(OUTER_JOINS, symbol)) return symbol;
  const [svg, path] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  svg.setAttribute("viewBox", "0 0 18 14");
  path.setAttribute("d", `M4 2v10L14 2v10z${OUTER_JOINS[symbol]}`);
  return h("span.glyph", { role: "img", "aria-label": symbol }, fill(svg, path));
}

export function problem(error) {
  const label = { unsupported: "Not supported: ", refused: "Refused: " }[error.kind] ?? "Error: ";
  return h("div.problem", {}, h("strong", {}, label), error.message, error.hint && h("p.hint", {}, error.hint));
}

export function value(cell) {
  if (cell === null) return h("span.null", {}, "NULL");
  return cell === "" ? h("span.empty-text", { title: "the empty text" }, "''") : cell;
}

export const cells = (row) => row.map((cell) => h("td", {}, value(cell)));

export const counted = (count) => (String(count) === "1" ? "1 row" : `${count} rows`);

export function table(columns, rows) {
  const head = h("thead", {}, h("tr", {}, columns.map((name) => h("th", { scope: "col" }, name))));
  return h("div.scroll", {}, h("table", {}, head, h("tbody", {}, rows)));
}

/** A relation from the server: its columns, its first rows, and how many there are in all. */
export function relation({ columns, rows, count }) {
  const note = count === 0 ? "No rows" : count > rows.length && `The first ${rows.length} of ${count} rows`;
  return [table(columns, rows.map((row) => h("tr", {}, cells(row)))), note && h("p.hint", {}, note)];
}
