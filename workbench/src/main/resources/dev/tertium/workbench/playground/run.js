// The query, its result under both logics, and its evaluation.
import { askFor } from "./api.js";
import { byId, fill, h, problem, relation } from "./dom.js";
import { Editor, operatorToolbar } from "./editor.js";
import { state } from "./state.js";
import { explorer } from "./tree.js";

export class RunView {
  #data;
  editor = new Editor("query", { label: "Query", minLines: 3, onChange: (text) => (state.query = text), onSubmit: () => this.run() });

  constructor(data) {
    this.#data = data;
    operatorToolbar("query-operators", [this.editor]);
    byId("run").onclick = () => this.run();
  }

  run() {
    const { dialect, schema, rows, query, semiring, traceLogic } = state;
    for (const id of ["results-card", "trace-card"]) byId(id).classList.toggle("idle", !query.trim());
    if (!query.trim()) return fill(byId("query-problem"));
    const request = { dialect, schema, rows, query, semiring, logic: traceLogic };
    return askFor(byId("results"), "run", request, (answer) => this.#show(answer));
  }

  #show({ error, results, agree, translation, trace, written }) {
    const inData = ["schema", "rows"].includes(error?.source);
    this.#data.complain(inData && error);
    this.editor.underline(error);
    fill(byId("query-problem"), error && !inData && problem(error));
    for (const id of ["results-card", "trace-card"]) byId(id).classList.toggle("stale", Boolean(error));
    if (error) return;
    fill(byId("agreement"), agree ? "The two logics agree here." : "≠ The two logics differ here.").className = agree ? "" : "differ";
    const result = (logic, title) =>
      h("div", { id: `result-${logic}` }, h("h3", {}, title),
        results[logic].error ? problem(results[logic].error) : relation(results[logic]),
        results[logic].notes?.map((note) => h("p.hint", {}, note)));
    fill(byId("results"),
      result("3vl", "3VL: SQL's logic"),
      result("2vl", "2VL: UNKNOWN is FALSE"),
      h("div.wide", {}, h("h3", {}, "The tt translation: the 3VL result, in either logic"), h("pre.sql", { id: "translation", tabindex: 0 }, translation)));
    byId("drawing").parentElement.hidden = !written;
    const tree = (state.drawing === "written" && written) || trace;
    fill(byId("trace"), tree.error ? problem(tree.error) : explorer(tree));
  }
}
