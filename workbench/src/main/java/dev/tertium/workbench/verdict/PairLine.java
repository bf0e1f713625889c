package dev.tertium.workbench.verdict;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.coq.Claim;
import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.CompareAs;
import dev.tertium.equivalence.Verdict;
import dev.tertium.sql.Diagnostic;
import dev.tertium.sql.Dialect;
import dev.tertium.sql.Source;
import dev.tertium.workbench.input.JsonLines;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * One line of a file of pairs.
 *
 * @param id the name that the line gives itself, or else its place in the file
 * @param content the queries, or what is wrong with the line
 */
public record PairLine(String id, Either<Diagnostic, Content> content) {
  /**
   * Two queries and their schema, with a dialect and a way to compare them if they name their own.
   */
  public record Content(
      Option<Dialect> dialect,
      Option<CompareAs> compare,
      Source schema,
      Source left,
      Source right) {
    /** A pair that names no settings of its own. */
    public static Content of(Source schema, Source left, Source right) {
      return new Content(Option.none(), Option.none(), schema, left, right);
    }

    Checker adapted(Checker checker) {
      Checker inDialect = dialect.fold(() -> checker, checker::withDialect);
      return compare.fold(() -> inDialect, inDialect::comparingAs);
    }
  }

  /** The pairs of a JSON Lines file, or of a file with one array. */
  public static Seq<PairLine> readAll(Source file) {
    return JsonLines.read(file).map(entry -> of(entry.value(), "line " + entry.line()));
  }

  /** The same with a schema, unless it has its own. */
  public PairLine withDefault(Source schema) {
    return new PairLine(
        id,
        content.map(
            it ->
                it.schema.text().isEmpty()
                    ? new Content(it.dialect, it.compare, schema, it.left, it.right)
                    : it));
  }

  /** The verdict of a checker, which supplies what the pair does not say. */
  public Verdict check(Checker checker) {
    return content.fold(
        Verdict.Invalid::new,
        given -> given.adapted(checker).check(given.schema, given.left, given.right));
  }

  /** The verdict of that checker as a claim for Coq. */
  public Claim claim(Checker checker, Verdict verdict) {
    Source none = Source.of("");
    Content given = content.getOrElse(Content.of(none, none, none));
    return Claim.ofPair(id, given.adapted(checker), given.schema, given.left, given.right, verdict);
  }

  private static PairLine of(Either<String, JsonNode> value, String place) {
    return new PairLine(
        value
            .map(object -> object.path("id"))
            .toOption()
            .filter(id -> id.isTextual() || id.isNumber())
            .fold(() -> place, JsonNode::asText),
        value.flatMap(PairLine::content).mapLeft(cause -> invalid(place, cause)));
  }

  private static Either<String, Content> content(JsonNode object) {
    if (!object.isObject()) {
      return Either.left("expected an object with the fields schema, left and right");
    }
    for (String field : Vector.of("left", "right", "schema", "dialect", "compare")) {
      boolean required = field.equals("left") || field.equals("right");
      if (object.hasNonNull(field) ? !object.get(field).isTextual() : required) {
        return Either.left(
            "the field \""
                + field
                + (object.hasNonNull(field) ? "\" must be a string" : "\" is missing"));
      }
    }
    Option<Dialect> dialect = Dialect.named(object.path("dialect").asText(""));
    if (dialect.isEmpty() && object.hasNonNull("dialect")) {
      return Either.left(
          "no dialect "
              + object.get("dialect")
              + "; there are "
              + Vector.of(Dialect.values()).mkString(", "));
    }
    Option<CompareAs> compare =
        Vector.of(CompareAs.values())
            .find(it -> it.name().equalsIgnoreCase(object.path("compare").asText()));
    if (compare.isEmpty() && object.hasNonNull("compare")) {
      return Either.left(
          "cannot compare as " + object.get("compare") + "; there are bag, set and list");
    }
    Function<String, Source> source =
        field -> new Source("<" + field + ">", object.path(field).asText(""));
    return Either.right(
        new Content(
            dialect, compare, source.apply("schema"), source.apply("left"), source.apply("right")));
  }

  private static Diagnostic invalid(String place, String cause) {
    return Diagnostic.of(Diagnostic.Kind.INVALID, place + ": " + cause);
  }
}
