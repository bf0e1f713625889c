// Ties the views to the state, and the state to the address bar.
import { CompareView } from "./compare.js";
import { DataPanel } from "./data.js";
import { byId, choose, fill, rove } from "./dom.js";
import { arrival, exercises, LessonsView, moveTo } from "./lessons.js";
import { RulesView } from "./rules.js";
import { RunView } from "./run.js";
import { fromFragment, state, toFragment } from "./state.js";

const PAUSE_MILLIS = 350;
const SETTINGS = ["dialect", "semiring", "traceLogic", "drawing", "logic", "order", "assume"];

const data = new DataPanel(afterAPause(() => rerun()));
const run = new RunView(data);
const compare = new CompareView(go);
const rules = new RulesView(go);
const lessons = new LessonsView(go, run.editor);
const tabs = [...document.querySelectorAll("[role=tab]")];

function afterAPause(action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, PAUSE_MILLIS);
  };
}

function rerun() {
  if (state.view === "run" || state.view in exercises) run.run();
}

/** Changes the state and redraws the page from it. */
function go(change) {
  Object.assign(state, change);
  choose(tabs, tabs.find((tab) => tab.dataset.view === state.view), "aria-selected");
  for (const part of document.querySelectorAll("[data-views]")) {
    part.hidden = !part.dataset.views.split(" ").includes(state.view);
  }
  for (const name of SETTINGS) byId(name).value = state[name];
  for (const editor of [run.editor, ...compare.editors, rules.editor]) editor.text = state[editor.id];
  if (state.view === "rules") rules.enter();
  if (state.view in exercises) lessons.enter();
  data.refresh().then(rerun);
}

/** Keeps the address equal to the state, so that reloading loses nothing. */
async function remember() {
  history.replaceState(null, "", await toFragment());
}

async function followLink() {
  const complaint = location.hash && (await fromFragment(location.hash).catch((error) => error.message));
  fill(byId("notice"), complaint).hidden = !complaint;
  for (const id of ["verdict", "rule-verdict", "marking"]) fill(byId(id));
  go(!location.hash && exercises.assignment.length ? moveTo("assignment") : arrival());
}

if (!exercises.assignment.length) tabs.pop().remove();
rove(tabs[0].parentElement);
for (const tab of tabs) tab.onclick = () => go(moveTo(tab.dataset.view));
for (const name of SETTINGS) {
  byId(name).onchange = ({ target }) => {
    compare.outdate();
    go({ [name]: target.value });
  };
}
byId("share").onclick = async () => {
  await remember();
  byId("link").value = location.href;
  byId("share-dialog").showModal();
  byId("link").select();
};
byId("copy").hidden = !navigator.clipboard;
byId("copy").onclick = () => navigator.clipboard.writeText(byId("link").value);
const rememberSoon = afterAPause(remember);
for (const type of ["input", "keyup", "click", "paste"]) addEventListener(type, rememberSoon, true);
addEventListener("hashchange", followLink);
await followLink();
