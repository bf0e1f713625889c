package dev.tertium.equivalence.internal.search;

import dev.tertium.equivalence.internal.draft.PlainValues;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.analysis.Lineage;
import dev.tertium.sql.internal.function.JsonFunction;
import dev.tertium.sql.internal.scalar.ArrayText;
import dev.tertium.sql.internal.scalar.Json;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashMap;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Documents and arrays with the keys and elements that a problem asks for. */
final class StructuredValues {
  private static final int MOST_LEAVES = 24;
  private static final int DRAWN = 120;

  /** The step into an array. Any other is a key. */
  private static final Option<String> ELEMENT = Option.none();

  private final Seq<Seq<Option<String>>> paths;

  StructuredValues(Seq<Term.Apply> calls) {
    this.paths = calls.map(StructuredValues::path).reject(Seq::isEmpty).distinct();
  }

  /** The values for a column, if it holds documents or arrays. */
  Seq<Value> of(Domain domain, Lineage cluster, boolean isReadAsJson) {
    String type = Shape.of(domain).name();
    Seq<Value> literals = cluster.literals().toVector();
    if (Encoding.elementOf(type).isDefined()) {
      return arrays(Encoding.elementOf(type).get().domain(), literals);
    }
    return isReadAsJson || type.toLowerCase(Locale.ROOT).startsWith("json")
        ? documents(literals)
        : Vector.empty();
  }

  private static Seq<Value> arrays(Domain element, Seq<Value> literals) {
    Seq<Seq<Value>> written = literals.flatMap(it -> Try.of(() -> ArrayText.read(it.toString())));
    Seq<Value> items =
        literals
            .filter(it -> !it.toString().matches("[{},]|\\{.*"))
            .appendAll(written.flatMap(it -> it))
            .appendAll(PlainValues.values(element).take(3))
            .flatMap(it -> element.read(it.toString()))
            .distinct()
            .take(MOST_LEAVES / 3)
            .append(Value.NULL);
    return written
        .append(Vector.empty())
        .append(Vector.empty())
        .appendAll(items.appendAll(items).map(Vector::of))
        .appendAll(items.crossProduct().map(pair -> Vector.of(pair._1, pair._2)))
        .append(items)
        .append(items.init())
        .map(ArrayText::write);
  }

  /** Each path with each leaf, once and twice, and then some documents with several paths. */
  private Seq<Value> documents(Seq<Value> literals) {
    Seq<Value> keys = paths.flatMap(path -> path).flatMap(step -> step).map(Value::of);
    Seq<Json> leaves =
        literals
            .removeAll(keys)
            .removeAll(Vector.of(Json.Kind.values()).map(kind -> Value.of(kind.toString())))
            .flatMap(StructuredValues::leaves)
            .distinct()
            .take(MOST_LEAVES)
            .appendAll(
                Vector.of(
                        "null",
                        "1",
                        "\"a\"",
                        "true",
                        "false",
                        "[]",
                        "{}",
                        "2",
                        "10",
                        "\"\"",
                        "\"null\"",
                        "[1]",
                        "{\"a\": 1}")
                    .flatMap(Json::parse));
    Seq<Seq<Option<String>>> all = paths.append(Vector.empty());
    SplittableRandom random = new SplittableRandom(0);
    Function<Json, Json> extended =
        document ->
            put(
                document,
                any(all, random)
                    .appendAll(random.nextInt(4) == 0 ? any(all, random) : Vector.empty()),
                any(leaves, random));
    Json empty = Json.object(HashMap.empty());
    return all.flatMap(
            path ->
                leaves.flatMap(
                    leaf ->
                        Vector.of(put(empty, path, leaf), put(put(empty, path, leaf), path, leaf))))
        .appendAll(
            keys.flatMap(StructuredValues::leaves)
                .flatMap(key -> Vector.of(key, Json.array(Vector.of(key)))))
        .appendAll(
            Vector.tabulate(
                DRAWN,
                i -> Iterator.iterate(empty, extended).drop(2 + i % (1 + all.size())).head()))
        .appendAll(Vector.fill(leaves.size(), empty))
        .filter(Json::isPlain)
        .map(Json::toValue);
  }

  /** A literal as a string and as what it spells, and the neighbours of a number. */
  private static Seq<Json> leaves(Value literal) {
    Seq<Json> spelt =
        Try.of(() -> Json.parse(literal.toString())).getOrElse(Option.none()).toVector();
    Seq<Json> near =
        literal instanceof Value.Int number
            ? Vector.of(-1, 1).flatMap(step -> Json.parse(Long.toString(number.value() + step)))
            : Vector.empty();
    return spelt
        .appendAll(near)
        .appendAll(spelt.flatMap(Json::parts))
        .appendAll(spelt.map(it -> Json.scalar(Json.Kind.STRING, it.scalar())))
        .append(Json.scalar(Json.Kind.STRING, literal.toString().replace("%", "")));
  }

  private static Json put(Json document, Seq<Option<String>> path, Json leaf) {
    if (path.isEmpty()) {
      return leaf;
    }
    if (path.head().isEmpty()) {
      Seq<Json> elements = document.kind() == Json.Kind.ARRAY ? document.parts() : Vector.empty();
      return Json.array(
          elements.append(put(elements.lastOption().getOrElse(Json.NULL), path.tail(), leaf)));
    }
    String key = path.head().get();
    return Json.object(
        document
            .fields()
            .put(key, put(document.field(key).getOrElse(Json.NULL), path.tail(), leaf)));
  }

  /** The steps by which a term reaches into a document. */
  private static Seq<Option<String>> path(Term term) {
    if (term instanceof Term.Case choice) {
      return path(choice.otherwise());
    }
    if (term instanceof Term.Coalesce coalesce) {
      return path(coalesce.terms().head());
    }
    if (!(term instanceof Term.Apply call && call.function() instanceof JsonFunction function)) {
      return Vector.empty();
    }
    Seq<Option<String>> outer = path(call.arguments().head());
    return switch (function) {
      case FIELD, WITHOUT ->
          outer.append(
              Option.of(
                  call.arguments().last() instanceof Term.Constant key
                      ? key.value().toString()
                      : "a"));
      case ELEMENT, JSON_SIZE -> outer.append(ELEMENT);
      default -> outer;
    };
  }

  private static <T> T any(Seq<T> all, SplittableRandom random) {
    return all.get(random.nextInt(all.size()));
  }
}
