// Everything that a link holds, and the link's format: "#v1." and then this object as JSON,
// deflated, in base64url. Fields may be added to version 1; any other change needs a version 2.

const VERSION = "1";
const LONGEST_JSON = 4_000_000;

const CHOICES = {
  view: ["run", "compare", "rules", "lessons", "assignment"],
  dialect: ["postgres", "mysql", "mariadb", "sqlite", "simple"],
  semiring: ["bag", "set", "provenance", "tropical"],
  logic: ["3vl", "2vl"],
  traceLogic: ["3vl", "2vl"],
  drawing: ["written", "calculus"],
  order: ["bag", "set", "ordered"],
  assume: ["usual", "strict"],
};

/** What an exercise replaces while it is open. */
export const WORK = ["dialect", "schema", "rows", "query", "semiring", "traceLogic"];

const NOT_IN = "SELECT name FROM customers\nWHERE id NOT IN (SELECT customer_id FROM orders)";

const initial = () => ({
  ...Object.fromEntries(Object.entries(CHOICES).map(([name, choices]) => [name, choices[0]])),
  schema:
    "CREATE TABLE customers (id INTEGER PRIMARY KEY, name TEXT);\n" +
    "CREATE TABLE orders (id INTEGER PRIMARY KEY, customer_id INTEGER);\n",
  rows: {
    customers: [["1", "Ada"], ["2", "Boole"], ["3", "Codd"]],
    orders: [["10", "1"], ["11", null]],
  },
  query: `-- Who has never ordered?\n${NOT_IN}`,
  left: NOT_IN,
  right: "SELECT name FROM customers c\nWHERE NOT EXISTS\n  (SELECT * FROM orders WHERE customer_id = c.id)",
  rule: "",
  lesson: "",
  solved: [],
  drafts: {},
  own: null,
});

export const state = initial();

const through = (bytes, transform) => new Blob([bytes]).stream().pipeThrough(transform);

export async function toFragment() {
  const deflated = through(JSON.stringify(state), new CompressionStream("deflate-raw"));
  const encoded = base64(await new Response(deflated).arrayBuffer());
  return `#v${VERSION}.${encoded.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export function base64(buffer) {
  return btoa(Array.from(new Uint8Array(buffer), (byte) => String.fromCharCode(byte)).join(""));
}

/** Replaces the state with that of a link, or throws an error that says why not. */
export async function fromFragment(fragment) {
  const [, version, payload] = fragment.match(/^#v(\d+)\.(.*)$/) ?? [];
  if (version && version !== VERSION) {
    throw new Error(`This link has version ${version}, and needs a newer Tertium.`);
  }
  const stored = await inflate(payload).then(JSON.parse).catch(() => null);
  const fresh = initial();
  const fields = Object.keys(fresh).filter((name) => stored?.[name] !== undefined);
  if (fields.length === 0 || !fields.every((name) => isValid(name, stored[name]))) {
    throw new Error("This link is damaged; perhaps it was cut short.");
  }
  Object.assign(state, fresh, Object.fromEntries(fields.map((name) => [name, stored[name]])));
}

async function inflate(payload) {
  const bytes = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (c) => c.charCodeAt(0));
  const reader = through(bytes, new DecompressionStream("deflate-raw")).pipeThrough(new TextDecoderStream()).getReader();
  let json = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    json += chunk.value;
    if (json.length > LONGEST_JSON) throw new RangeError("the link is too long");
  }
  return json;
}

function isValid(name, value) {
  const isText = (text) => typeof text === "string";
  const listOf = (isItem) => (list) => Array.isArray(list) && list.every(isItem);
  if (name in CHOICES) return CHOICES[name].includes(value);
  if (name === "solved") return listOf(isText)(value);
  if (name === "drafts") return value?.constructor === Object && Object.values(value).every(isText);
  if (name === "own") return value === null || (Object.keys(value).length === WORK.length && WORK.every((each) => isValid(each, value[each])));
  if (name !== "rows") return isText(value);
  const isTable = listOf(listOf((cell) => cell === null || isText(cell)));
  return value?.constructor === Object && Object.values(value).every(isTable);
}
