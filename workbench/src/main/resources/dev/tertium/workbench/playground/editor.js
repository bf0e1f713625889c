// Ace, with one highlighting for SQL, algebra and rules, and the toolbar of operators.
import { byId, fill, glyph, h, rove } from "./dom.js";

const KEYWORDS =
  "select from where group by having order limit offset distinct all as on using join inner left right full outer " +
  "cross natural lateral union intersect except with recursive and or not in exists is like between case when then " +
  "else end any some over partition filter values create table view insert into primary foreign key references " +
  "unique check cast asc desc count sum avg min max pi sigma rho gamma tau delta semi anti bags sets " +
  "rule unsound given to predicate expression expressions aggregate repair";

/** The symbol, its tip, and what is typed for it if fonts often lack the symbol. */
const OPERATORS = [
  ["σ", "selection: σ a > 1 (R)"], ["π", "projection: π a, b (R)"], ["ρ", "renaming: ρ S (R), or ρ b ← a (R)"],
  ["γ", "grouping: γ a; count(*) → n (R)"], ["τ", "sorting: τ a desc (R)"], ["δ", "duplicate elimination: δ (R)"],
  ["×", "product"], ["⋈", "join"],
  ["⟕", "left outer join", "left join"], ["⟖", "right outer join", "right join"], ["⟗", "full outer join", "full join"],
  ["⋉", "semijoin"], ["▷", "antijoin"], ["÷", "division"], ["∪", "union"], ["∩", "intersection"], ["−", "difference"],
  ["←", "arrow: new name ← column"], ["→", "arrow: column → new name"], ["∧", "and"], ["∨", "or"], ["¬", "not"],
];

function mode() {
  const { Mode } = ace.require("ace/mode/text");
  const { TextHighlightRules } = ace.require("ace/mode/text_highlight_rules");
  function Rules() {
    const words = { keyword: KEYWORDS.replaceAll(" ", "|"), "constant.language": "null|unknown|true|false" };
    this.$rules = {
      start: [
        { token: "comment", regex: "--.*$" },
        { token: "comment", start: "/\\*", end: "\\*/" },
        { token: "string", regex: "'[^']*'" },
        { token: "identifier", regex: '"[^"]*"' },
        { token: "constant.numeric", regex: "\\b\\d+(?:\\.\\d+)?\\b" },
        { token: "keyword", regex: `[${OPERATORS.map(([symbol]) => symbol).join("")}]` },
        { token: this.createKeywordMapper(words, "identifier", true), regex: "[A-Za-z_]\\w*" },
      ],
    };
    this.normalizeRules();
  }
  Rules.prototype = Object.create(TextHighlightRules.prototype);
  return Object.assign(new Mode(), { HighlightRules: Rules, lineCommentStart: "--" });
}

export class Editor {
  #ace;
  #marker;

  /** The id is also the name under which the server reports mistakes in this text. */
  constructor(id, { label, minLines, onChange = () => {}, onSubmit }) {
    this.id = id;
    this.#ace = ace.edit(byId(id), {
      mode: mode(), minLines, maxLines: 22, wrap: true, useWorker: false, fontSize: "1rem",
      showPrintMargin: false, highlightActiveLine: false, highlightGutterLine: false, showFoldWidgets: false,
    });
    this.#ace.renderer.setScrollMargin(6, 6);
    this.#ace.textInput.getElement().setAttribute("aria-label", label);
    // Tab must move the focus on, and the commands that need files we do not serve must not run.
    this.#ace.commands.removeCommands(["indent", "outdent", "find", "replace", "gotoline", "showSettingsMenu", "openCommandPallete", "goToNextError", "goToPreviousError"]);
    this.#ace.commands.addCommand({ name: "submit", bindKey: { win: "Ctrl-Enter", mac: "Cmd-Enter|Ctrl-Enter" }, exec: () => onSubmit() });
    this.#ace.on("change", () => {
      this.underline();
      onChange(this.text);
    });
  }

  get text() {
    return this.#ace.getValue();
  }

  set text(text) {
    if (text !== this.text) this.#ace.setValue(text, -1);
    this.#ace.resize(true);
  }

  focus() {
    this.#ace.focus();
  }

  insert(text) {
    this.#ace.insert(text);
    this.focus();
  }

  /** Underlines the place of an error, if it is in this editor, and clears any earlier one. */
  underline(error) {
    const { session } = this.#ace;
    session.removeMarker(this.#marker);
    if (error?.source !== this.id) return;
    const start = Math.max(0, Math.min(error.start, this.text.trimEnd().length - 1));
    const [from, to] = [start, Math.max(error.end, start + 1)].map((index) => session.doc.indexToPosition(index));
    this.#marker = session.addMarker(ace.Range.fromPoints(from, to), "mistake", "text");
  }
}

/** Fills a toolbar whose buttons type into whichever of the editors had the focus last. */
export function operatorToolbar(id, editors) {
  let [target] = editors;
  for (const editor of editors) byId(editor.id).addEventListener("focusin", () => (target = editor));
  const button = ([symbol, title, typed = symbol]) =>
    h("button", { title, "aria-label": title, onclick: () => target.insert(`${typed} `) }, glyph(symbol));
  rove(fill(byId(id), OPERATORS.map(button)));
}
