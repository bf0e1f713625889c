// Talks to the server. Every failure comes back as {error}, like a mistake in a query.

export async function ask(question, request) {
  try {
    const response = await fetch(`api/${question}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(request),
    });
    return await response.json();
  } catch {
    return { error: { kind: "refused", message: "the server did not answer", hint: "is tertium serve still running?" } };
  }
}

const latest = new WeakMap();

/**
 * Asks on behalf of a part of the page, and shows the answer unless a later question overtook it.
 * A part has one question out at a time, so an impatient user cannot take all the server's workers.
 */
export async function askFor(element, question, request, show) {
  const pending = Promise.resolve(latest.get(element)).then(() => latest.get(element) === pending && ask(question, request));
  latest.set(element, pending);
  element.setAttribute("aria-busy", true);
  const answer = await pending;
  if (latest.get(element) !== pending) return;
  show(answer);
  element.setAttribute("aria-busy", false);
}
