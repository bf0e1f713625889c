// The catalogue of rewrite rules, and the verifier.
import { askFor } from "./api.js";
import { byId, cells, choose, fill, h, problem, table } from "./dom.js";
import { Editor } from "./editor.js";
import { state } from "./state.js";
import { rowsIn, verdict, working } from "./verdict.js";

const HEADLINES = {
  equivalent: "✓ Proved, for every choice of tables and predicates.",
  different: "✗ The rule is wrong. Take this instance of it:",
  unknown: "? Tested, but not proved.",
};

export class RulesView {
  #rules;
  #go;
  editor = new Editor("rule", {
    label: "Rule", minLines: 10, onSubmit: () => this.#verify(),
    onChange: (text) => {
      state.rule = text;
      byId("rule-verdict").firstChild?.classList.add("stale");
    },
  });

  constructor(go) {
    this.#go = go;
    byId("verify").onclick = () => this.#verify();
    byId("rule-filter").oninput = () => this.#list();
  }

  /** Fetches the catalogue, the first time that it is needed. */
  enter() {
    if (this.#rules) return;
    askFor(byId("rule-list"), "rules", {}, ({ error, rules }) => {
      if (error) return fill(byId("rule-list"), problem(error));
      this.#rules = rules;
      this.editor.text = state.rule || rules[0].text;
      this.#list();
    });
  }

  #list() {
    const wanted = byId("rule-filter").value.toLowerCase();
    const rules = (this.#rules ?? []).filter((rule) => `${rule.theme} ${rule.text}`.toLowerCase().includes(wanted));
    const entry = (rule, i) => [
      rule.theme !== rules[i - 1]?.theme && h("h3", {}, rule.theme),
      h("button.quiet", {
        "aria-current": rule.text === state.rule,
        onclick: ({ currentTarget }) => {
          choose(byId("rule-list").querySelectorAll("button"), currentTarget, "aria-current");
          this.editor.text = rule.text;
          fill(byId("rule-verdict"));
        },
      }, rule.name, !rule.sound && h("small", {}, " unsound")),
    ];
    fill(byId("rule-list"), rules.length ? rules.map(entry) : h("p.hint", {}, "No rule matches."));
  }

  #verify() {
    fill(byId("rule-verdict"), working("Looking for a proof or a counterexample …"));
    askFor(byId("rule-verdict"), "verify", { rule: state.rule }, (answer) => {
      const { error, matrix, instance } = answer;
      const onLoad = (example) => this.#go({ view: "compare", dialect: "postgres", logic: "3vl", ...instance, rows: rowsIn(example) });
      const shown = verdict(error ? answer : answer.outcome, { headlines: HEADLINES, onLoad });
      const sql = (side, title) => h("div.wide", {}, h("h3", {}, title), h("pre.sql", { tabindex: 0 }, instance[side]));
      if (instance) shown.firstChild.after(h("div.columns.instance", {}, sql("left", "Left"), sql("right", "Right")));
      if (matrix) shown.append(table(Object.keys(matrix), h("tr", {}, cells(Object.values(matrix)))));
      this.editor.underline(error);
      fill(byId("rule-verdict"), shown);
    });
  }
}
