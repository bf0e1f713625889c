// The lessons of lessons.json. An answer is right if the checker proves it equivalent to the model's.
import { askFor } from "./api.js";
import { byId, fill, h } from "./dom.js";
import { state } from "./state.js";
import { rowsIn, verdict, working } from "./verdict.js";

const HEADLINES = {
  equivalent: "✓ Correct: proved for every database.",
  different: "✗ Not yet. Your query (left) differs from the answer (right) on this database:",
  unknown: "? No database was found on which your answer is wrong, but it could not be proved right.",
};

const lessons = await (await fetch("lessons.json")).json();

/** Backquotes set code. */
const prose = (text) => h("p", {}, text.split("`").map((part, i) => (i % 2 ? h("code", {}, part) : part)));

const current = () => lessons.find((lesson) => lesson.id === state.lesson);

/** The part of the state that a lesson sets when it is opened. */
export function opening(lesson = lessons[0]) {
  const { id, schema, rows, query, semiring = "bag" } = lesson;
  return { lesson: id, schema, rows: structuredClone(rows), query, semiring, dialect: "postgres", traceLogic: "3vl" };
}

export class LessonsView {
  #go;
  #editor;

  constructor(go, editor) {
    this.#go = go;
    this.#editor = editor;
    byId("mark").onclick = () => this.#mark();
  }

  get isOpen() {
    return current() !== undefined;
  }

  enter() {
    const lesson = current();
    this.#list();
    fill(byId("lesson-text"), h("div.columns", {},
      h("div.wide", {}, h("h2", {}, lesson.title), lesson.text.map(prose)),
      h("div.exercise", {}, h("h3", {}, "Exercise"), prose(lesson.exercise),
        h("details", {}, h("summary", {}, "Hint"), prose(lesson.hint)))));
  }

  #list() {
    const entry = (lesson, i) =>
      h("button", { "aria-current": lesson === current(), onclick: () => this.#open(lesson) },
        `${state.solved.includes(lesson.id) ? "✓" : `${i + 1}.`} ${lesson.name}`);
    fill(byId("lesson-list"), lessons.map(entry));
  }

  #open(lesson) {
    fill(byId("marking"));
    this.#go(opening(lesson));
    byId("lesson-list").querySelector("[aria-current=true]").focus();
  }

  #mark() {
    const lesson = current();
    const request = { dialect: "postgres", schema: lesson.schema, left: state.query, right: lesson.answer, logic: lesson.logic ?? "3vl" };
    const onLoad = (example) => this.#go({ schema: lesson.schema, rows: rowsIn(example) });
    fill(byId("marking"), working("Marking …"));
    askFor(byId("marking"), "check", request, (answer) => {
      if (lesson !== current()) return;
      this.#editor.underline(answer.error?.source === "left" && { ...answer.error, source: this.#editor.id });
      const shown = verdict({ ...answer, steps: [] }, { headlines: HEADLINES, sides: ["Your query", "The answer"], onLoad });
      fill(byId("marking"), shown);
      if (answer.verdict !== "equivalent") return;
      state.solved = [...new Set([...state.solved, lesson.id])];
      this.#list();
      const next = lessons[lessons.indexOf(lesson) + 1];
      if (next) shown.append(h("button", { onclick: () => this.#open(next) }, `Next: ${next.name}`));
    });
  }
}
