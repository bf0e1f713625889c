// Two queries, and the checker's verdict on them.
import { askFor } from "./api.js";
import { byId, fill } from "./dom.js";
import { Editor, operatorToolbar } from "./editor.js";
import { state } from "./state.js";
import { rowsIn, verdict, working } from "./verdict.js";

export class CompareView {
  #go;
  editors = ["left", "right"].map((id) =>
    new Editor(id, {
      label: `The ${id} query`, minLines: 6, onSubmit: () => this.#check(),
      onChange: (text) => {
        state[id] = text;
        this.outdate();
      },
    }));

  constructor(go) {
    this.#go = go;
    operatorToolbar("compare-operators", this.editors);
    byId("check").onclick = () => this.#check();
  }

  /** Fades a verdict that was about other queries or settings. */
  outdate() {
    byId("verdict").firstChild?.classList.add("stale");
  }

  #check() {
    const { dialect, schema, left, right, logic, order, assume } = state;
    const onLoad = (example) => this.#go({ view: "run", schema, rows: rowsIn(example), query: left, traceLogic: logic });
    fill(byId("verdict"), working("Looking for a proof or a counterexample …"));
    askFor(byId("verdict"), "check", { dialect, schema, left, right, logic, order, assume, repair: true }, (answer) => {
      for (const editor of this.editors) editor.underline(answer.error);
      fill(byId("verdict"), verdict(answer, { onLoad }));
    });
  }
}
