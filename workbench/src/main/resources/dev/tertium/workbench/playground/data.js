// The tables at the side: cells to edit and paste into, CSV files, and the schema's dialog.
import { ask, askFor } from "./api.js";
import { byId, fill, h, problem, table } from "./dom.js";
import { Editor } from "./editor.js";
import { base64, state } from "./state.js";

const ROWS_SHOWN = 200;

/** In a cell, nothing or the word NULL is NULL, and quotes make anything a text. */
function fromCell(typed) {
  if (/^(null)?$/i.test(typed.trim())) return null;
  return /^'.*'$/s.test(typed) ? typed.slice(1, -1) : typed;
}

const toCell = (value) => (value === null ? "" : fromCell(value) === value ? value : `'${value}'`);

/** A cell is at least as wide as its text, which is in a font of fixed width. */
const width = (text) => `min-width: calc(${text.length || "NULL".length}ch + .8rem)`;

const rowsOf = (name) => (Object.hasOwn(state.rows, name) ? state.rows[name] : []);

export class DataPanel {
  #tables = [];
  #onChange;
  #schema = new Editor("schema", { label: "Schema", minLines: 12, onSubmit: () => this.#applySchema() });

  constructor(onChange) {
    this.#onChange = onChange;
    byId("edit-schema").onclick = () => this.#editSchema(state.schema);
    byId("apply-schema").onclick = () => this.#applySchema();
    byId("load-csv").onclick = () => byId("csv-file").click();
    byId("csv-file").onchange = ({ target }) => this.#loadCsv(target.files[0]).then(() => (target.value = ""));
  }

  /** Shows the state's tables, after something else has replaced them. */
  refresh() {
    return askFor(byId("tables"), "load", { dialect: state.dialect, schema: state.schema }, (answer) => {
      this.complain(answer.error);
      this.#show(answer.tables ?? []);
    });
  }

  complain(error) {
    fill(byId("data-problem"), error && problem(error));
  }

  #editSchema(text) {
    fill(byId("schema-problem"));
    byId("schema-dialog").showModal();
    this.#schema.text = text;
    this.#offer([]);
    this.#schema.focus();
  }

  /** Shows the groups of a RelaX data set, and tells whether they are a choice that was not there before. */
  #offer(groups) {
    const menu = byId("group");
    const choices = groups.length > 1 ? [...groups, ""] : [];
    if (JSON.stringify(choices) === JSON.stringify([...menu.options].map((option) => option.value))) return false;
    fill(menu, choices.map((name) => h("option", { value: name }, name || "all of them"))).parentElement.hidden = !choices.length;
    menu.focus();
    return choices.length > 0;
  }

  async #applySchema() {
    const request = { dialect: state.dialect, schema: this.#schema.text };
    if (this.#offer(await ask("groups", request))) return;
    const answer = await ask("load", { ...request, group: byId("group").value });
    this.#schema.underline(answer.error);
    fill(byId("schema-problem"), answer.error && problem(answer.error));
    if (answer.error) return;
    byId("schema-dialog").close();
    this.#adopt(answer);
  }

  async #loadCsv(file) {
    const text = await file.text();
    if (/^group:/m.test(text)) {
      this.#editSchema(text);
      return this.#applySchema();
    }
    const request = { dialect: state.dialect, schema: state.schema, file: file.name, bytes: base64(await file.arrayBuffer()) };
    const answer = await ask("csv", request);
    this.complain(answer.error);
    if (!answer.error) this.#adopt(answer);
  }

  /** Takes a new schema. A table that comes without rows keeps those it had, column by column. */
  #adopt({ schema, tables }) {
    const kept = ({ name, columns }) => {
      const before = this.#tables.find((old) => old.name === name)?.columns.map((column) => column.name) ?? [];
      return rowsOf(name).map((row) => columns.map((column) => row[before.indexOf(column.name)] ?? null));
    };
    state.rows = Object.fromEntries(tables.map((each) => [each.name, each.rows.length ? each.rows : kept(each)]));
    state.schema = schema;
    this.#show(tables);
    this.#onChange();
  }

  #show(tables) {
    this.#tables = tables;
    fill(byId("tables"), tables.map((each) => grid(each, this.#onChange)));
  }
}

function grid({ name, columns }, onChange) {
  const rows = rowsOf(name);
  const card = h("div.card.grid", { "data-table": name });
  const blank = () => columns.map(() => null);
  const focus = (row, column) => card.querySelector("tbody").rows[row]?.cells[column].firstChild.focus();
  const store = () => {
    state.rows = { ...state.rows, [name]: rows };
    onChange();
  };
  const reshape = (change, row, column) => {
    change();
    store();
    draw();
    card.lastChild.focus();
    focus(row, column);
  };

  function paste(event, row, column) {
    const lines = event.clipboardData.getData("text").replace(/\r?\n$/, "").split(/\r?\n/).map((line) => line.split("\t"));
    if (lines.length === 1 && lines[0].length === 1) return;
    event.preventDefault();
    if (lines.some((line) => column + line.length > columns.length)) {
      fill(byId("data-problem"), problem({ message: `the pasted cells are too wide for ${name}`, hint: "nothing was pasted" }));
      return;
    }
    const write = (line, i) => (rows[row + i] ??= blank()).splice(column, line.length, ...line.map(fromCell));
    reshape(() => lines.forEach(write), row, column);
  }

  const cell = (value, row, column) =>
    h("td", {}, h("input", {
      value: toCell(value), placeholder: "NULL", size: 1, style: width(toCell(value)), spellcheck: false,
      "aria-label": `${name}, row ${row + 1}, ${columns[column].name}`,
      oninput: ({ target }) => {
        rows[row][column] = fromCell(target.value);
        target.style = width(target.value);
        store();
      },
      onkeydown: ({ key }) => {
        const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[key];
        if (step) focus(row + step, column);
      },
      onpaste: (event) => paste(event, row, column),
    }));

  const line = (values, row) =>
    h("tr", {}, columns.map((_, column) => cell(values[column] ?? null, row, column)),
      h("td", {}, h("button.quiet", {
        "aria-label": `Delete row ${row + 1} of ${name}`, title: "Delete this row",
        onclick: () => reshape(() => rows.splice(row, 1), row, columns.length),
      }, "×")));

  function draw() {
    const heads = columns.map((column) => [column.name, h("small", {}, column.type)]);
    fill(card,
      h("h3", {}, name),
      table([...heads, ""], rows.slice(0, ROWS_SHOWN).map(line)),
      rows.length > ROWS_SHOWN && h("p.hint", {}, `The first ${ROWS_SHOWN} of ${rows.length} rows`),
      h("button.quiet", { "aria-label": `Add a row to ${name}`, onclick: () => reshape(() => rows.push(blank()), rows.length, 0) }, "+ Add a row"));
  }

  draw();
  return card;
}
