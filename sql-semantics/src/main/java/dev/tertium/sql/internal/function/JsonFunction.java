package dev.tertium.sql.internal.function;

import static dev.tertium.sql.value.SqlType.BOOLEAN;
import static dev.tertium.sql.value.SqlType.INTEGER;
import static dev.tertium.sql.value.SqlType.TEXT;

import dev.tertium.sql.internal.function.Definition.Property;
import dev.tertium.sql.internal.scalar.Json;
import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.value.EvaluationException;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.BiFunction;

/**
 * Functions on {@linkplain Json documents}, which are carried as their texts. Each dialect composes
 * its own of these.
 */
public enum JsonFunction implements Builtin {
  PARSE_JSON(
      Definition.of("CAST($1 AS JSONB)", a -> Json.of(a[0]).toValue())
          .takes(TEXT)
          .failsOn("a text that is no valid JSON")
          .with(Property.READS_JSON, Property.IDEMPOTENT)),

  /** What is compared in place of a document. */
  JSON_KEY(
      Definition.of("$1", a -> Json.of(a[0]).normal().toValue())
          .takes(TEXT)
          .with(Property.COLLATION_KEY, Property.IDEMPOTENT)),
  JSON_KIND(on("jsonb_typeof($1)", (json, a) -> Value.of(json.kind().toString()))),
  /** (document, kind): the document, which must be of that kind. */
  OF_KIND(
      on("$1", (json, a) -> ofKind(json, a[1].toString()))
          .takes(TEXT, TEXT)
          .failsOn("a document of another kind")
          .with(Property.IDENTITY)),
  /** NULL unless it is an object with that key. */
  FIELD(
      on("($1 -> $2)", (json, a) -> orNull(json.field(a[1].toString())))
          .takes(TEXT, TEXT)
          .mayGiveNull()),
  /** NULL unless it is an array with that index. */
  ELEMENT(
      on(
              "jsonb_extract_path($1, CAST($2 AS TEXT))",
              (json, a) -> orNull(json.element(Numbers.whole(a[1]))))
          .takes(TEXT, INTEGER)
          .mayGiveNull()),
  /** The number of its elements or keys; 0 for a scalar. */
  JSON_SIZE(
      on(
              "jsonb_array_length(jsonb_path_query_array($1, 'strict $.**{1}'))",
              (json, a) -> Value.of(json.parts().size()))
          .gives(INTEGER)),
  /** The keys of an object, as an array. */
  KEYS(
      on(
          "jsonb_path_query_array($1, 'strict $.keyvalue().key')",
          (json, a) ->
              Json.array(json.keys().map(key -> Json.scalar(Json.Kind.STRING, key))).toValue())),
  /** The content of a string, and the text of anything else. */
  UNQUOTE(
      on(
          "COALESCE($1 #>> '{}', CAST($1 AS TEXT))",
          (json, a) -> json.kind() == Json.Kind.STRING ? Value.of(json.scalar()) : json.toValue())),
  QUOTE(
      Definition.of(
              "to_jsonb(CAST($1 AS TEXT))",
              a -> Json.scalar(Json.Kind.STRING, a[0].toString()).toValue())
          .takes(TEXT)),
  /** Both must be of one kind. */
  JSON_CONTAINS(
      on(
              "(jsonb_build_array($1) @> jsonb_build_array($2))",
              (json, a) -> Value.of(json.contains(Json.of(a[1]))))
          .takes(TEXT, TEXT)
          .gives(BOOLEAN)),
  /** Of two objects the fields of both, the second's first; of anything else, the elements. */
  MERGE(on("($1 || $2)", (json, a) -> merged(json, Json.of(a[1])).toValue()).takes(TEXT, TEXT)),
  /** An object without a key, or an array without that string. */
  WITHOUT(
      on("($1 - $2)", (json, a) -> without(json, a[1].toString()).toValue())
          .takes(TEXT, TEXT)
          .failsOn("a deletion from a JSON scalar"));

  private final Definition definition;

  JsonFunction(Definition definition) {
    this.definition = definition;
  }

  @Override
  public Definition definition() {
    return definition;
  }

  /**
   * PostgreSQL's type json keeps a text as it was written, which only this form of it needs not.
   */
  private static Definition on(String sql, BiFunction<Json, Value[], Value> body) {
    return Definition.of(
            sql,
            a -> {
              Json json = Json.of(a[0]);
              if (!json.toValue().equals(a[0])) {
                throw EvaluationException.unsupported(
                    "JSON that is not written as jsonb writes it");
              }
              return body.apply(json, a);
            })
        .takes(TEXT);
  }

  private static Value orNull(Option<Json> part) {
    return part.map(Json::toValue).getOrElse(Value.NULL);
  }

  private static Json merged(Json a, Json b) {
    return a.kind() == Json.Kind.OBJECT && b.kind() == Json.Kind.OBJECT
        ? Json.object(b.fields().merge(a.fields()))
        : Json.array(
            Vector.of(a, b)
                .flatMap(it -> it.kind() == Json.Kind.ARRAY ? it.parts() : Vector.of(it)));
  }

  private static Json without(Json json, String key) {
    return switch (json.kind()) {
      case OBJECT -> Json.object(json.fields().remove(key));
      case ARRAY -> Json.array(json.parts().removeAll(Json.scalar(Json.Kind.STRING, key)));
      default -> throw new EvaluationException("cannot delete from a JSON scalar");
    };
  }

  private static Value ofKind(Json json, String kind) {
    if (!json.kind().toString().equals(kind)) {
      throw new EvaluationException("expected a JSON " + kind + ", not " + json);
    }
    return json.toValue();
  }
}
