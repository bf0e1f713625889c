package dev.tertium.workbench.playground;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** An HTTP response. */
record Reply(int status, String type, String body) {
  private static final String JSON = "application/json";

  static Reply answer(String json) {
    return new Reply(200, JSON, json);
  }

  /** A refusal, in the form in which the page shows a mistake in a query. */
  static Reply refusal(int status, String message, String hint) {
    ObjectNode body = JsonNodeFactory.instance.objectNode();
    body.putObject("error").put("kind", "refused").put("message", message).put("hint", hint);
    return new Reply(status, JSON, body.toString());
  }
}
