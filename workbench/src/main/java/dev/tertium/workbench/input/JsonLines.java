package dev.tertium.workbench.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.tertium.sql.Source;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Reads JSON Lines, and what is saved in their place: indented values, or one array. */
public final class JsonLines {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS)
          .build();

  /** A value, or why a line holds none, with the line on which it begins. */
  public record Entry(int line, Either<String, JsonNode> value) {}

  private JsonLines() {}

  /** The values of a file. If it is not all JSON, each line is read alone and spoils no other. */
  public static Seq<Entry> read(Source file) {
    return values(file.text(), 0)
        .getOrElseGet(
            broken ->
                Vector.ofAll(file.text().lines())
                    .zipWithIndex(
                        (line, above) ->
                            values(line, above)
                                .getOrElseGet(
                                    cause -> Vector.of(new Entry(above + 1, Either.left(cause)))))
                    .flatMap(entries -> entries));
  }

  private static Either<String, Seq<Entry>> values(String text, int linesAbove) {
    List<Entry> entries = new ArrayList<>();
    try (JsonParser parser = JSON.createParser(text)) {
      boolean listed = text.stripLeading().matches("(?s)\\[\\s*\\{.*");
      if (listed) {
        parser.nextToken();
      }
      for (JsonToken next = parser.nextToken(); next != null; next = parser.nextToken()) {
        if (next != JsonToken.END_ARRAY) {
          int line = linesAbove + parser.currentTokenLocation().getLineNr();
          entries.add(new Entry(line, Either.right(JSON.readValue(parser, JsonNode.class))));
        }
      }
      return Either.right(Vector.ofAll(entries));
    } catch (JsonProcessingException e) {
      return Either.left("not JSON: " + e.getOriginalMessage().lines().findFirst().orElse(""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
