// A verdict of the checker: the proof, or the counterexample with a button that loads it.
import { h, problem, relation } from "./dom.js";

const HEADLINES = {
  equivalent: "✓ Equivalent: proved for every database.",
  different: "✗ Different. On this database:",
  ambiguous: "? Ambiguous: it depends on a choice that SQL leaves open.",
  unknown: "? Unknown: no difference was found, and no proof either.",
};

/** Options: other headlines, the names of the two sides, and what to do with a counterexample. */
export function verdict(answer, { headlines = {}, sides = ["Left", "Right"], onLoad }) {
  if (answer.error) return problem(answer.error);
  const { steps, notes, counterexample } = answer;
  return h(`div.verdict.${answer.verdict}`, {},
    h("h2", {}, headlines[answer.verdict] ?? HEADLINES[answer.verdict]),
    counterexample && h("div.columns", {},
      counterexample.tables.map((table) => h("div", {}, h("h3", {}, table.name), relation(table))),
      h("div.columns.results", {}, counterexample.results.map((result, i) => h("div", {}, h("h3", {}, `${sides[i]} returns`), relation(result))))),
    steps.length && h("ol", {}, steps.map((step) => h("li", {}, step))),
    notes.map((note) => h("p", {}, note)),
    counterexample && onLoad && h("button", { onclick: () => onLoad(counterexample) }, "Load as the data"));
}

export const working = (what) => h("div.verdict", {}, h("p", {}, what));

export const rowsIn = ({ tables }) => Object.fromEntries(tables.map(({ name, rows }) => [name, structuredClone(rows)]));
