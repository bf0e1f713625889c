package dev.tertium.sql.internal.dialect.sqlite;

import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.Documents;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.function.SqliteFunction;
import dev.tertium.sql.internal.scalar.Json;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;

/** SQLite's functions on texts that hold JSON, with constant paths. */
final class SqliteJson {
  private SqliteJson() {}

  static void define(FunctionTable table) {
    table
        .overload("json_extract", call -> call.all().size() == 2, call -> value(call, at(call)))
        .define("->>", 2, call -> value(call, at(abbreviated(call))))
        .define("->", 2, call -> Typed.call(SqliteFunction.MINIFIED, at(abbreviated(call))))
        .define("json_type", 1, 2, call -> Typed.call(SqliteFunction.TYPE_IN_JSON, at(call)))
        .define(
            "json_array_length",
            1,
            2,
            call ->
                call.choose(
                    Documents.is(at(call), Json.Kind.OBJECT),
                    Typed.of(0),
                    Documents.size(at(call))))
        .overload(
            "json_valid",
            call -> call.all().size() == 1,
            call -> call.as(SqliteFunction.VALID_JSON));
  }

  /** The first argument, at the path in the second if there is one. */
  private static Typed at(Call call) {
    Typed document = Typed.call(SqliteFunction.READ_JSON, call.get(0, SqlType.TEXT).carried());
    return Documents.path(call.all().size() > 1 ? call.word(1) : "$")
        .foldLeft(document, Documents::part);
  }

  /** The operators also take a bare key or an index. */
  private static Call abbreviated(Call call) {
    String path = call.word(1);
    return call.on(
        call.all()
            .update(
                1,
                Typed.of(
                    call.get(1).type() == SqlType.INTEGER
                        ? "$[" + path + "]"
                        : path.startsWith("$") ? path : path.matches("\\w+") ? "$." + path : "?")));
  }

  private static Typed value(Call call, Typed part) {
    return call.choose(
        Documents.is(part, Json.Kind.NULL), Typed.NULL, Typed.call(SqliteFunction.FROM_JSON, part));
  }
}
