package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.Documents;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.internal.function.JsonFunction;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Json;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** MySQL's functions on its type JSON, with constant paths. MariaDB has no such type. */
final class MySqlJson {
  static final Shape JSON = Shape.of(StandIns.of(Encoding.MYSQL_JSON));
  private static final Shape UNQUOTED = Shape.of(StandIns.unknown(Encoding.UNQUOTED));

  private MySqlJson() {}

  static void define(FunctionTable table) {
    table
        .overload(
            "-> json_extract", call -> call.all().size() == 2, call -> at(call, 1).withShape(JSON))
        .define("->>", 2, call -> call.apply("json_unquote", at(call, 1).withShape(JSON)))
        .overload(
            "json_unquote",
            call -> call.exactly(1).get(0).shape().standsFor(Encoding.MYSQL_JSON),
            call -> Typed.call(JsonFunction.UNQUOTE, call.get(0).carried()).withShape(UNQUOTED))
        .define(
            "json_type",
            1,
            call -> Typed.call(MySqlFunction.JSON_TYPE, at(call, 1)).withShape(UNQUOTED))
        .define(
            "json_length",
            1,
            2,
            call ->
                call.choose(
                    Documents.isScalar(at(call, 1)), Typed.of(1), Documents.size(at(call, 1))))
        .define(
            "json_contains",
            2,
            3,
            call -> Typed.call(MySqlFunction.JSON_COVERS, at(call, 2), document(call, call.get(1))))
        .define("json_contains_path", 3, FunctionTable.MANY, MySqlJson::containsPath);
  }

  /** A value of the type, or the one that a text spells. */
  static Typed document(Call call, Typed value) {
    return value.shape().standsFor(Encoding.MYSQL_JSON)
        ? value.carried()
        : Typed.call(
            JsonFunction.PARSE_JSON,
            Typed.call(Implicit.PLAIN_JSON, call.to(value, SqlType.TEXT).carried()));
  }

  /**
   * The first argument, at the path in another if there is one. What is no array is an array of
   * one.
   */
  private static Typed at(Call call, int path) {
    return Documents.path(path < call.all().size() ? call.word(path) : "$")
        .foldLeft(
            document(call, call.get(0)),
            (whole, step) ->
                step.constant().contains(Value.of(0))
                    ? call.choose(
                        Documents.is(whole, Json.Kind.ARRAY), Documents.part(whole, step), whole)
                    : Documents.part(whole, step));
  }

  private static Typed containsPath(Call call) {
    Seq<Condition> each =
        Vector.range(2, call.all().size()).map(path -> Documents.isPresent(at(call, path)));
    if (!call.word(1).matches("one|all")) {
      throw Rejection.unsupported("json_contains_path with " + call.word(1));
    }
    return call.profile()
        .coercions
        .asValue(call.test(call.word(1).equals("one") ? Condition.any(each) : Condition.all(each)));
  }
}
