package dev.tertium.workbench.playground;

import com.sun.net.httpserver.Headers;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps other sites out. The Host check stops a site that points its own name at this machine; the
 * Origin check, one that has a visitor's browser post to it.
 *
 * @param names the names under which the server may be asked for, in lower case
 */
record OriginCheck(Set<String> names) {
  private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[^:]+)(:\\d+)?");

  Option<Reply> refusal(Headers headers) {
    String host = Option.of(headers.getFirst("Host")).getOrElse("").toLowerCase(Locale.ROOT);
    Matcher parts = HOST.matcher(host);
    if (!parts.matches() || !names.contains(parts.group(1))) {
      return Option.of(
          Reply.refusal(
              403,
              "the playground is not served under this name",
              "start it with --allow-host NAME"));
    }
    return Option.of(headers.getFirst("Origin"))
        .filter(
            origin ->
                !origin.equalsIgnoreCase("http://" + host)
                    && !origin.equalsIgnoreCase("https://" + host))
        .map(
            origin ->
                Reply.refusal(
                    403, "the request comes from another site", "use the playground's own page"));
  }
}
