package dev.tertium.rules.internal.certificate;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tertium.rules.internal.kernel.Enclosure;
import dev.tertium.rules.internal.kernel.Instance;
import dev.tertium.rules.internal.kernel.Meaning;
import dev.tertium.rules.internal.kernel.RewriteStep;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.sql.core.Query;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.function.Predicate;

/**
 * What a certificate says, true or not.
 *
 * @param core the input as it was bound, so that positions outlast a change in the binder
 * @param rules the text of each rule that a step uses, by name
 * @param steps each step, not yet read, so that an error can name the step
 * @param assumptions their names, for a reader; a replay works them out anew
 */
public record Document(
    Dialect dialect,
    String schema,
    String input,
    Query core,
    Map<String, String> rules,
    Seq<JsonNode> steps,
    String output,
    Seq<String> assumptions) {
  /** The version of the format. */
  public static final int FORMAT = 1;

  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  /** A step, with the SQL of the query after it. */
  public record Entry(RewriteStep step, String result) {

    public JsonNode toJson() {
      ObjectNode json = MAPPER.createObjectNode().put("rule", step.rule());
      json.set("position", CoreJson.write(step.position()));
      step.enclosure().forEach(it -> json.set("enclosure", CoreJson.write(it)));
      ObjectNode instance = json.putObject("instance");
      step.instance()
          .meanings()
          .forEach((name, meaning) -> instance.set(name, CoreJson.write(meaning)));
      return json.put("result", result);
    }

    /** The entry, or what is wrong with its form. */
    public static Either<String, Entry> of(JsonNode json) {
      try {
        Seq<JsonNode> position = Vector.ofAll(field(json, "position", JsonNode::isArray));
        Instance instance =
            Vector.ofAll(field(json, "instance", JsonNode::isObject).properties())
                .foldLeft(
                    Instance.EMPTY,
                    (sofar, it) ->
                        sofar.with(it.getKey(), CoreJson.read(it.getValue(), Meaning.class)));
        Option<Enclosure> enclosure =
            Option.of(json.get("enclosure")).map(it -> CoreJson.read(it, Enclosure.class));
        return Either.right(
            new Entry(
                new RewriteStep(
                    text(json, "rule"),
                    position.map(it -> CoreJson.read(it, Integer.class)),
                    enclosure,
                    instance),
                text(json, "result")));
      } catch (IllegalArgumentException e) {
        return Either.left("it is malformed: " + e.getMessage());
      }
    }
  }

  /** The SQL of the query after each step. */
  public Seq<String> results() {
    return steps.map(step -> step.path("result").asText());
  }

  /** The document of a text, or why it is none. */
  public static Either<Diagnostic, Document> read(Source source) {
    try {
      JsonNode json = MAPPER.readTree(source.text());
      JsonNode format = field(json, "format", JsonNode::isInt);
      if (format.asInt() != FORMAT) {
        return invalid(
            source.name()
                + " has format "
                + format
                + ", but this version of Tertium reads format "
                + FORMAT
                + " only");
      }
      JsonNode rules = field(json, "rules", JsonNode::isObject);
      return Either.right(
          new Document(
              Dialect.named(text(json, "dialect"))
                  .getOrElseThrow(() -> new IllegalArgumentException("no known \"dialect\"")),
              text(json, "schema"),
              text(json, "input"),
              CoreJson.read(field(json, "core", JsonNode::isArray), Query.class),
              Vector.ofAll(rules.properties())
                  .toLinkedMap(it -> it.getKey(), it -> text(rules, it.getKey())),
              Vector.ofAll(field(json, "steps", JsonNode::isArray)),
              text(json, "output"),
              Vector.ofAll(json.path("assumptions")).map(JsonNode::asText)));
    } catch (JsonProcessingException e) {
      return invalid(
          source.name()
              + " is not a certificate: its JSON breaks off"
              + Option.of(e.getLocation()).map(it -> " at line " + it.getLineNr()).getOrElse(""));
    } catch (IllegalArgumentException e) {
      return invalid(source.name() + " is not a certificate: it has " + e.getMessage());
    }
  }

  public String toJson() {
    ObjectNode json =
        MAPPER
            .createObjectNode()
            .put("format", FORMAT)
            .put("dialect", dialect.toString())
            .put("schema", schema)
            .put("input", input);
    json.set("core", CoreJson.write(core));
    ObjectNode texts = json.putObject("rules");
    rules.forEach(texts::put);
    ArrayNode entries = json.putArray("steps");
    steps.forEach(entries::add);
    json.put("output", output);
    if (!assumptions.isEmpty()) {
      assumptions.forEach(json.putArray("assumptions")::add);
    }
    return Try.of(
                () ->
                    MAPPER
                        .writer(
                            new DefaultPrettyPrinter()
                                .withObjectIndenter(new DefaultIndenter("  ", "\n")))
                        .writeValueAsString(json))
            .get()
        + "\n";
  }

  private static String text(JsonNode json, String name) {
    return field(json, name, JsonNode::isTextual).asText();
  }

  private static JsonNode field(JsonNode json, String name, Predicate<JsonNode> kind) {
    if (!kind.test(json.path(name))) {
      throw new IllegalArgumentException("no fitting \"" + name + "\"");
    }
    return json.path(name);
  }

  private static Either<Diagnostic, Document> invalid(String message) {
    return Either.left(Diagnostic.of(Diagnostic.Kind.INVALID, message));
  }

  /** A statement without the blanks and semicolons around it. */
  public static String bare(String statement) {
    return statement.replaceFirst("(?<![;\\s])[;\\s]+$", "").strip();
  }
}
