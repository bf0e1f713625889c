package dev.tertium.workbench.playground;

import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files of the page. They come from the jar, and no request can name any other. */
final class Assets {
  private static final Pattern OWN = Pattern.compile("/([a-z]+\\.(html|css|js|svg))");
  private static final String EDITOR =
      "/META-INF/resources/webjars/ace/1.23.4/src-min-noconflict/ace.js";
  private static final Map<String, String> TYPES =
      HashMap.of(
          "html", "text/html",
          "css", "text/css",
          "js", "text/javascript",
          "svg", "image/svg+xml");

  private Assets() {}

  static Reply get(String path) throws IOException {
    Matcher file = OWN.matcher(path.equals("/") ? "/index.html" : path);
    if (file.matches()) {
      try (InputStream content =
          Assets.class.getResourceAsStream(path.equals("/ace.js") ? EDITOR : file.group(1))) {
        if (content != null) {
          return new Reply(
              200,
              TYPES.get(file.group(2)).get(),
              new String(content.readAllBytes(), StandardCharsets.UTF_8));
        }
      }
    }
    return Reply.refusal(404, "there is no such page", "the playground is at /");
  }
}
