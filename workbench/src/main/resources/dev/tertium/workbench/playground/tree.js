// The operator tree. A node shows its rows; a row, its truth values; a subquery, a tree of its own.
import { cells, choose, counted, fill, glyph, h, table, value } from "./dom.js";

const SIGNS = { TRUE: "✓", FALSE: "✗", UNKNOWN: "?" };

const truth = (name) => h(`span.truth.${name}`, {}, `${SIGNS[name]} ${name}`);

const outcome = (reason) => (reason.truth ? truth(reason.truth) : h("code", {}, value(reason.value)));

const descendants = (step) => [step, ...step.inputs.flatMap(descendants)];

const isUnknown = (reading) => reading.reasons.some((reason) => reason.truth === "UNKNOWN");

/** A tree beside the detail of one node: at first, the one that has most to tell. */
export function explorer(root) {
  const detail = h("div.detail");
  const subquery = h("div.subquery");
  const buttons = new Map();
  const open = (step) => {
    choose(buttons.values(), buttons.get(step), "aria-pressed");
    fill(subquery);
    fill(detail, details(step, subquery));
  };
  const branch = (step) => {
    const node = h("button.node", { title: step.meaning, onclick: () => open(step) },
      step.symbol && h("b", {}, glyph(step.symbol)),
      step.subscript && h("code", {}, step.subscript),
      h("small", {}, counted(step.count)));
    buttons.set(step, node);
    return h("li", {}, node, step.inputs.length && h("ul", {}, step.inputs.map(branch)));
  };
  const tree = h("div.tree", {}, h("ul", { "aria-label": "Operator tree" }, branch(root)));
  const steps = descendants(root);
  open(steps.find((step) => step.readings.some(isUnknown)) ?? steps.find((step) => step.readings.length) ?? root);
  requestAnimationFrame(() => (tree.scrollLeft = (tree.scrollWidth - tree.clientWidth) / 2));
  return [h("div.explorer", {}, tree, detail), subquery];
}

function details(step, subquery) {
  const repeats = step.rows.some((row) => row.copies !== "1");
  const rows = step.rows.map((row) => h("tr", {}, cells(repeats ? [...row.cells, `× ${row.copies}`] : row.cells)));
  return [
    h("h3", {}, glyph(step.symbol), " ", step.subscript),
    h("p.hint", {}, step.meaning),
    step.readings.length && readings(step, subquery),
    h("div.columns", {}, h("div.output", {},
      step.readings.length && h("p.hint", {}, `It gives ${counted(step.count)}${rows.length ? ":" : "."}`),
      (rows.length || !step.readings.length) && table(repeats ? [...step.columns, "copies"] : step.columns, rows),
      step.rowsLeftOut && h("p.hint", {}, `and ${step.rowsLeftOut} more`))),
  ];
}

function readings(step, subquery) {
  const why = h("div.why", { "aria-live": "polite" });
  const open = (index) => {
    choose(lines, lines[index], "aria-current");
    fill(subquery);
    fill(why, reasons(step.readings[index].reasons, subquery));
  };
  const lines = step.readings.map((reading, index) =>
    h("tr.reading", { onclick: () => open(index) },
      h("td", {}, h("button", { title: "Why?" }, outcome(reading.reasons[0]))), cells(reading.cells)));
  open(Math.max(0, step.readings.findIndex(isUnknown)));
  const more = step.readingsLeftOut && h("p.hint", {}, `and ${step.readingsLeftOut} more`);
  return h("div.columns", {}, h("div", {}, table(["", ...step.inputColumns], lines), more), why);
}

function reasons(list, subquery) {
  const item = (reason) =>
    h("li", {},
      h("div", {}, outcome(reason),
        h("span", {},
          reason.instance !== reason.text && h("code.instance", {}, reason.instance),
          h("code", {}, reason.text),
          reason.subquery && h("button.quiet", {
            onclick: () => {
              fill(subquery, h("h3", {}, "The subquery, for this row"), explorer(reason.subquery));
              subquery.querySelector("[aria-pressed=true]").focus();
            },
          }, "Open the subquery"))),
      reason.parts.length && reasons(reason.parts, subquery));
  return h("ul", {}, list.map(item));
}
