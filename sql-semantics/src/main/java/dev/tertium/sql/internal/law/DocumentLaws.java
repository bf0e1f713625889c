package dev.tertium.sql.internal.law;

import static dev.tertium.sql.internal.law.LawTerms.atLeast;
import static dev.tertium.sql.internal.law.LawTerms.constant;
import static dev.tertium.sql.internal.law.LawTerms.equal;
import static dev.tertium.sql.internal.law.LawTerms.iff;
import static dev.tertium.sql.internal.law.LawTerms.implies;
import static dev.tertium.sql.internal.law.LawTerms.isNull;
import static dev.tertium.sql.internal.law.LawTerms.not;
import static dev.tertium.sql.internal.law.LawTerms.number;
import static dev.tertium.sql.internal.law.LawTerms.text;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.function.Arithmetic;
import dev.tertium.sql.internal.function.ArrayFunction;
import dev.tertium.sql.internal.function.JsonFunction;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.limit.Limit;
import dev.tertium.sql.internal.scalar.Json;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** How the parts, the kind and the size of a document or an array depend on each other. */
final class DocumentLaws {
  private DocumentLaws() {}

  static Seq<Condition> of(Term.Apply call) {
    Term whole = call.arguments().head();
    if (call.function() instanceof ArrayFunction function) {
      return ofArray(function, call, whole);
    }
    if (call.function() == MySqlFunction.JSON_TYPE
        || call.function() == SqliteFunction.TYPE_IN_JSON) {
      return Vector.of("null", "[]", "{}", "\"\"")
          .map(Value::of)
          .map(
              sample ->
                  iff(
                      equal(call, constant(call.function().compute(sample))),
                      is(whole, Json.of(sample).kind())));
    }
    if (!(call.function() instanceof JsonFunction function)) {
      return Vector.empty();
    }
    Term size = JsonFunction.JSON_SIZE.of(whole);
    Term index = call.arguments().last();
    return switch (function) {
      case FIELD ->
          Vector.of(
              implies(
                  not(isNull(call)),
                  new Condition.And(is(whole, Json.Kind.OBJECT), atLeast(size, number(1)))));
      case ELEMENT ->
          Vector.of(
              iff(
                  not(isNull(call)),
                  Condition.all(
                      Vector.of(
                          is(whole, Json.Kind.ARRAY),
                          not(atLeast(index, size)),
                          atLeast(Arithmetic.ADD.of(index, size), number(0))))));
      case JSON_KIND ->
          Vector.of(
              Condition.any(Vector.of(Json.Kind.values()).map(kind -> is(whole, kind))),
              iff(is(whole, Json.Kind.NULL), isEqual(whole, Json.NULL)));
      case JSON_SIZE ->
          Vector.of(Json.array(Vector.empty()), Json.object(HashMap.empty()))
              .map(
                  empty ->
                      iff(
                          isEqual(whole, empty),
                          new Condition.And(is(whole, empty.kind()), equal(call, number(0)))))
              .append(atLeast(call, number(0)))
              .append(
                  Condition.any(
                      Vector.of(
                          is(whole, Json.Kind.ARRAY),
                          is(whole, Json.Kind.OBJECT),
                          equal(call, number(0)))));
      default -> Vector.empty();
    };
  }

  static Seq<Condition> beside(Term.Apply call, Value constant) {
    if (!(constant instanceof Value.Text) || constant.toString().length() > Limit.PATTERN.most()) {
      return Vector.empty();
    }
    Term whole = call.arguments().head();
    Condition isIt = equal(call, constant(constant));
    Supplier<Option<Json>> spelt = () -> Json.parse(constant.toString());
    if (call.function() == JsonFunction.JSON_KEY) {
      return spelt.get().map(json -> implies(isIt, is(whole, json.kind()))).toVector();
    }
    if (call.function() != JsonFunction.UNQUOTE) {
      return Vector.empty();
    }
    // A number is compared by its key, but shown as it is.
    Option<Condition> isOther =
        spelt
            .get()
            .filter(json -> json.kind() != Json.Kind.STRING)
            .map(
                json ->
                    json.toValue().equals(constant)
                            && (json.kind() == Json.Kind.BOOLEAN || json.kind() == Json.Kind.NULL)
                        ? isEqual(whole, json)
                        : equal(whole, constant(constant)));
    return Vector.of(
        iff(
            isIt,
            Condition.any(
                isOther
                    .toVector()
                    .append(isEqual(whole, Json.scalar(Json.Kind.STRING, constant.toString()))))));
  }

  /** These hold of arrays with any dimensions and bounds. */
  private static Seq<Condition> ofArray(ArrayFunction function, Term.Apply call, Term array) {
    Term size = ArrayFunction.CARDINALITY.of(array);
    return switch (function) {
      case CARDINALITY ->
          Vector.of(
              atLeast(call, number(0)), iff(equal(call, number(0)), equal(array, text("{}"))));
      case ARRAY_LENGTH ->
          Vector.of(
              iff(isNull(call), equal(size, number(0))),
              atLeast(call, number(1)),
              atLeast(size, call));
      case AS_ELEMENT -> Vector.of(not(isNull(call)));
      case SUBSCRIPT_INTEGER, SUBSCRIPT_TEXT ->
          Vector.of(implies(not(isNull(call)), atLeast(size, number(1))));
      default -> Vector.empty();
    };
  }

  private static Condition is(Term document, Json.Kind kind) {
    return equal(JsonFunction.JSON_KIND.of(document), text(kind.toString()));
  }

  private static Condition isEqual(Term document, Json other) {
    return equal(JsonFunction.JSON_KEY.of(document), constant(other.toValue()));
  }
}
