// The catalogue of rewrite rules, and the verifier.
import { askFor } from "./api.js";
import { byId, choose, fill, h, problem } from "./dom.js";
import { Editor } from "./editor.js";
import { state } from "./state.js";
import { verdict, working } from "./verdict.js";

const HEADLINES = {
  equivalent: "✓ Proved, for every choice of tables and predicates.",
  different: "✗ The rule is wrong. On this database:",
};

export class RulesView {
  #rules;
  editor = new Editor("rule", {
    label: "Rule", minLines: 10, onSubmit: () => this.#verify(),
    onChange: (text) => {
      state.rule = text;
      byId("rule-verdict").firstChild?.classList.add("stale");
    },
  });

  constructor() {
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
        onclick: ({ target }) => {
          choose(byId("rule-list").querySelectorAll("button"), target, "aria-current");
          this.editor.text = rule.text;
          fill(byId("rule-verdict"));
        },
      }, rule.name),
    ];
    fill(byId("rule-list"), rules.length ? rules.map(entry) : h("p.hint", {}, "No rule matches."));
  }

  #verify() {
    fill(byId("rule-verdict"), working("Looking for a proof or a counterexample …"));
    askFor(byId("rule-verdict"), "verify", { rule: state.rule }, (answer) => {
      this.editor.underline(answer.error);
      fill(byId("rule-verdict"), verdict(answer, { headlines: HEADLINES, sides: ["Before, it", "After, it"] }));
    });
  }
}
