// The lessons, and a teacher's questions. The server marks an answer, and keeps the model's to itself.
import { askFor } from "./api.js";
import { byId, fill, h, problem } from "./dom.js";
import { state, WORK } from "./state.js";
import { rowsIn, verdict, working } from "./verdict.js";

const HEADLINES = {
  equivalent: "✓ Correct: proved for every database.",
  different: "✗ Not yet. Your query is wrong on this database:",
  invalid: "✗ Not yet.",
  ambiguous: "? Undecided.",
  unknown: "? Undecided.",
  unsupported: "? Undecided.",
};
const HINT_BUTTONS = ["Where is the mistake?", "What kind of mistake?", "Show the edit"];

const load = async (name) => (await fetch(`${name}.json`)).json();

/** The exercises of each view that has any. */
export const exercises = { lessons: await load("lessons"), assignment: await load("assignments") };

/** Backquotes set code. */
const prose = (text) => h("p", {}, text.split("`").map((part, i) => (i % 2 ? h("code", {}, part) : part)));

const current = () => exercises[state.view]?.find((lesson) => lesson.id === state.lesson);

/** The part of the state that an exercise sets when it is opened. */
function opening({ id, dialect, schema, rows, query, semiring }) {
  const draft = Object.hasOwn(state.drafts, id) ? state.drafts[id] : query;
  return { lesson: id, dialect, schema, rows: structuredClone(rows), query: draft, semiring, traceLogic: "3vl" };
}

function keepDraft() {
  if (current()) state.drafts = { ...state.drafts, [state.lesson]: state.query };
}

/** The change that goes to a view. One's own data and query are put aside while an exercise is open. */
export function moveTo(view) {
  if (view === state.view) return {};
  keepDraft();
  fill(byId("marking"));
  const list = exercises[view];
  if (!list) return { ...state.own, own: null, view };
  const own = exercises[state.view] ? state.own : Object.fromEntries(WORK.map((name) => [name, state[name]]));
  return { ...opening(list.find(({ id }) => id === state.lesson) ?? list[0]), own, view };
}

/** The change that mends a link to an exercise which this server does not have. */
export function arrival() {
  const list = exercises[state.view];
  if (!list || current()) return {};
  return list.length ? opening(list[0]) : { view: "run", own: null };
}

export class LessonsView {
  #go;
  #editor;

  constructor(go, editor) {
    this.#go = go;
    this.#editor = editor;
    byId("mark").onclick = () => this.#mark(state.query, 0);
  }

  enter() {
    const { title, text, exercise, rules, hint } = current();
    const task = [exercise && prose(exercise), rules && h("p", {}, rules), hint && h("details", {}, h("summary", {}, "Hint"), prose(hint))];
    this.#list();
    fill(byId("lesson-text"), h("div.columns", {},
      h("div.wide", {}, h("h2", {}, title), text.map(prose), !exercise && task),
      exercise && h("div.exercise", {}, h("h3", {}, "Exercise"), task)));
  }

  #list() {
    const entry = (lesson, i) =>
      h("button", { "aria-current": lesson === current(), onclick: () => this.#open(lesson) },
        `${state.solved.includes(lesson.id) ? "✓" : `${i + 1}.`} ${lesson.name}`);
    const all = exercises[state.view];
    fill(byId("lesson-list"), [...new Set(all.map((lesson) => lesson.assignment))].map((title) =>
      h("div", {}, state.view === "assignment" && h("h3", {}, title), all.filter((lesson) => lesson.assignment === title).map(entry))));
  }

  /** The exercise that is open already starts afresh, but for the query. */
  #open(lesson) {
    keepDraft();
    fill(byId("marking"));
    this.#go(opening(lesson));
    byId("lesson-list").querySelector("[aria-current=true]").focus();
  }

  #mark(query, reveal) {
    const lesson = current();
    const onLoad = (example) => this.#go({ schema: lesson.schema, rows: rowsIn(example) });
    if (!reveal) fill(byId("marking"), working("Marking …"));
    askFor(byId("marking"), "mark", { exercise: lesson.id, query, reveal }, (answer) => {
      if (lesson !== current()) return;
      const shown = verdict({ ...answer, steps: [] }, { headlines: HEADLINES, sides: ["Your query", "A right answer"], onLoad });
      fill(byId("marking"), shown);
      if (answer.error) return;
      if (query === state.query) this.#editor.underline(answer.problem);
      if (answer.problem) shown.append(problem(answer.problem));
      shown.append(...answer.hint.map((step) => h("p.step", {}, step)));
      if (reveal < answer.hintSteps) {
        const more = h("button", { onclick: () => this.#mark(query, reveal + 1) }, HINT_BUTTONS[reveal]);
        shown.append(more);
        if (reveal) more.focus();
      }
      if (answer.verdict !== "equivalent") return;
      state.solved = [...new Set([...state.solved, lesson.id])];
      this.#list();
      const next = exercises[state.view][exercises[state.view].indexOf(lesson) + 1];
      if (next) shown.append(h("button", { onclick: () => this.#open(next) }, `Next: ${next.name}`));
    });
  }
}
