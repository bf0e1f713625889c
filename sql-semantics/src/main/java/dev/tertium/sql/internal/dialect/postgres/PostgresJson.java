package dev.tertium.sql.internal.dialect.postgres;

import dev.tertium.sql.core.Comparison;
import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.StandardPredicate;
import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.Documents;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.dialect.IndexedRows;
import dev.tertium.sql.internal.dialect.TextCalls;
import dev.tertium.sql.internal.function.JsonFunction;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.scalar.Json;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.internal.typing.Encoding;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.StandIns;
import dev.tertium.sql.internal.typing.TypeGuess;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The operators and functions of json and jsonb. */
final class PostgresJson {
  private static final Shape JSONB = Shape.of(StandIns.of(Encoding.JSONB));

  private PostgresJson() {}

  static void define(FunctionTable table) {
    Predicate<Call> onJson = call -> !call.all().isEmpty() && isJson(call.get(0));
    Predicate<Call> onJsonb =
        call ->
            call.all().size() == 2 && call.all().exists(it -> it.shape().standsFor(Encoding.JSONB));
    table
        .overload("->", onJson, call -> part(call).withShape(shape(call)))
        .overload("->>", onJson, call -> text(call, part(call)))
        .overload(
            "#> json_extract_path jsonb_extract_path",
            onJson,
            call -> along(call).withShape(shape(call)))
        .overload(
            "#>> json_extract_path_text jsonb_extract_path_text",
            onJson,
            call -> text(call, along(call)))
        .overload(
            "json_typeof jsonb_typeof",
            onJson,
            call -> Typed.call(JsonFunction.JSON_KIND, call.exactly(1).get(0).carried()))
        .overload(
            "json_array_length jsonb_array_length",
            onJson,
            call -> Documents.size(Documents.ofKind(call.exactly(1).get(0), Json.Kind.ARRAY)))
        .overload(
            "? jsonb_exists", onJsonb, call -> call.test(has(call, call.get(1, SqlType.TEXT))))
        .overload(
            "?|", onJsonb, call -> call.test(Condition.any(texts(call).map(key -> has(call, key)))))
        .overload(
            "?&", onJsonb, call -> call.test(Condition.all(texts(call).map(key -> has(call, key)))))
        .overload("@>", onJsonb, call -> call.test(contains(jsonb(call, 0), jsonb(call, 1))))
        .overload("<@", onJsonb, call -> call.test(contains(jsonb(call, 1), jsonb(call, 0))))
        .overload(
            "||",
            onJsonb,
            call -> Typed.call(JsonFunction.MERGE, jsonb(call, 0), jsonb(call, 1)).withShape(JSONB))
        .overload(
            "-",
            onJsonb.and(call -> call.get(1).type() == SqlType.TEXT),
            call ->
                Typed.call(JsonFunction.WITHOUT, jsonb(call, 0), call.get(1, SqlType.TEXT))
                    .withShape(JSONB))
        .define("to_jsonb", 1, call -> Documents.of(call, call.get(0)).withShape(JSONB))
        .define(
            "jsonb_set",
            3,
            4,
            call -> set(call, jsonb(call, 0), texts(call), jsonb(call, 2)).withShape(JSONB))
        .define(
            "jsonb_build_array",
            0,
            FunctionTable.MANY,
            call ->
                Documents.listed("[", call.all().map(it -> member(call, it)), ", ", "]")
                    .withShape(JSONB))
        .define("jsonb_build_object", 0, FunctionTable.MANY, PostgresJson::object)
        .defineRows("json_array_elements jsonb_array_elements", call -> documents(typed(call)))
        .defineRows(
            "json_array_elements_text jsonb_array_elements_text",
            call -> elements(typed(call)).map(it -> text(call, it)))
        .defineRows("jsonb_object_keys", PostgresJson::keys)
        .defineRows("jsonb_each", call -> fields(call, it -> it.withShape(JSONB)))
        .defineRows("jsonb_each_text", call -> fields(call, it -> text(call, it)));
  }

  private static boolean isJson(Typed value) {
    return value.shape().standsFor(Encoding.JSONB) || value.shape().standsFor(Encoding.JSON_TEXT);
  }

  private static Shape shape(Call call) {
    return Shape.of(call.get(0).shape().domain());
  }

  private static Typed jsonb(Call call, int index) {
    TypeGuess.use(call.get(index), JSONB.domain());
    return call.profile()
        .coercions
        .encoded(call.get(index), JSONB)
        .getOrElseThrow(() -> Rejection.unsupported("this value as jsonb"))
        .carried();
  }

  /** To this operator a scalar of jsonb is an array of one. */
  private static Typed part(Call call) {
    Typed document = call.exactly(2).get(0).carried();
    TypeGuess.use(call.get(1), Domain.of(SqlType.TEXT));
    if (call.get(1).type() != SqlType.INTEGER) {
      return Documents.part(document, call.get(1, SqlType.TEXT));
    }
    Typed element = Documents.part(document, call.get(1));
    Condition isItself =
        Condition.any(
            Vector.of(0, -1).map(i -> call.compare(call.get(1), Comparison.EQUAL, Typed.of(i))));
    return call.get(0).shape().standsFor(Encoding.JSONB)
        ? call.choose(new Condition.And(isItself, Documents.isScalar(document)), document, element)
        : element;
  }

  /** A step that is a numeral is a key in an object, and an index in an array. */
  private static Typed along(Call call) {
    Seq<Typed> steps = call.function().startsWith("#") ? texts(call) : call.all().tail();
    return steps.foldLeft(
        call.get(0).carried(),
        (document, step) -> {
          Typed field = Documents.part(document, call.to(step, SqlType.TEXT));
          return index(step)
              .fold(() -> field, i -> call.apply("coalesce", field, Documents.part(document, i)));
        });
  }

  private static Option<Typed> index(Typed step) {
    Value text =
        step.constant().getOrElseThrow(() -> Rejection.unsupported("a path that is not constant"));
    return Literals.parse(text.toString(), SqlType.INTEGER).map(Typed::of);
  }

  private static Typed text(Call call, Typed part) {
    return call.choose(
        Documents.is(part, Json.Kind.NULL),
        Typed.NULL,
        Typed.call(JsonFunction.UNQUOTE, part.carried()));
  }

  /** The second argument, a constant array of texts. */
  private static Seq<Typed> texts(Call call) {
    return PostgresArrays.elements(call, call.get(1), Typed.of(""))
        .listed()
        .filter(all -> all.forAll(Typed::isTextLiteral))
        .getOrElseThrow(() -> Rejection.unsupported("keys that are not constant"));
  }

  /** Whether a text is a key, an element, or the document itself. */
  private static Condition has(Call call, Typed key) {
    Typed document = jsonb(call, 0);
    return new Condition.Or(
        Documents.isPresent(Documents.part(document, key)),
        isOrHolds(document, Typed.call(JsonFunction.QUOTE, key.carried())));
  }

  private static Condition isOrHolds(Typed document, Typed scalar) {
    return new Condition.Or(
        Documents.equal(document, scalar),
        Documents.elements(document).exists(it -> Documents.equal(it, scalar)));
  }

  /** Only at the top does an array contain a scalar. */
  private static Condition contains(Typed document, Typed sought) {
    Option<Json> written = sought.constant().filter(Value::isNotNull).map(Json::of);
    if (written.exists(it -> it.kind() == Json.Kind.OBJECT || it.kind() == Json.Kind.ARRAY)) {
      return contains(document, written.get());
    }
    return written.isDefined()
        ? isOrHolds(document, sought)
        : new Condition.Or(
            StandardPredicate.BOOLEAN.on(
                JsonFunction.JSON_CONTAINS.of(document.term(), sought.term())),
            new Condition.And(Documents.isScalar(sought), isOrHolds(document, sought)));
  }

  private static Condition contains(Typed document, Json sought) {
    Seq<Condition> parts =
        switch (sought.kind()) {
          case OBJECT ->
              sought
                  .keys()
                  .zipWith(
                      sought.parts(),
                      (key, part) -> contains(Documents.part(document, Typed.of(key)), part));
          case ARRAY ->
              sought
                  .parts()
                  .map(part -> Documents.elements(document).exists(it -> contains(it, part)));
          default -> Vector.of(Documents.equal(document, Typed.of(sought.toValue())));
        };
    return parts.isEmpty() ? Documents.is(document, sought.kind()) : Condition.all(parts);
  }

  /** A missing key is added only at the end of the path. What is no object is not modelled. */
  private static Typed set(Call call, Typed document, Seq<Typed> path, Typed value) {
    if (path.isEmpty()
        || index(path.head()).isDefined()
        || !call.or(3, Typed.of(Value.TRUE)).constant().contains(Value.TRUE)) {
      throw Rejection.unsupported("this form of jsonb_set");
    }
    Typed object =
        document.unless(
            Comparison.NOT_EQUAL.on(
                Typed.call(JsonFunction.JSON_KIND, document).term(),
                Typed.of(Json.Kind.OBJECT.toString()).term()),
            "jsonb_set in what is no object");
    Typed old = Documents.part(document, path.head());
    Typed changed = path.size() == 1 ? value : set(call, old, path.tail(), value);
    Typed merged =
        Typed.call(
            JsonFunction.MERGE,
            object,
            parsed(Documents.listed("{", Vector.of(field(call, path.head(), changed)), "", "}")));
    return path.size() == 1
        ? merged
        : call.choose(new Condition.And(old.isNull(), Documents.isPresent(value)), object, merged);
  }

  private static Typed object(Call call) {
    if (call.all().size() % 2 > 0
        || !call.all().grouped(2).forAll(pair -> pair.head().isTextLiteral())) {
      throw Rejection.unsupported("an object whose keys are not literals");
    }
    return parsed(
            Documents.listed(
                "{",
                call.all()
                    .grouped(2)
                    .toVector()
                    .map(pair -> field(call, pair.head(), member(call, pair.last()))),
                ", ",
                "}"))
        .withShape(JSONB);
  }

  private static Typed field(Call call, Typed key, Typed document) {
    return TextCalls.joined(Vector.of(Documents.of(call, key), Typed.of(": "), document));
  }

  private static Typed member(Call call, Typed value) {
    return call.apply("coalesce", Documents.of(call, value), Typed.of(Json.NULL.toValue()));
  }

  private static Typed parsed(Typed text) {
    return Typed.call(JsonFunction.PARSE_JSON, text);
  }

  /** A literal or a parameter has the type that the function's name says. */
  private static Call typed(Call call) {
    return call.function().startsWith("jsonb")
        ? call.on(Vector.of(jsonb(call.exactly(1), 0).withShape(JSONB)))
        : call;
  }

  private static IndexedRows elements(Call call) {
    if (!isJson(call.exactly(1).get(0))) {
      throw Rejection.unsupported(call.function() + " of this value");
    }
    return Documents.elements(Documents.ofKind(call.get(0), Json.Kind.ARRAY)).named("value");
  }

  private static IndexedRows documents(Call call) {
    Shape shape = shape(call.exactly(1));
    return elements(call).map(it -> it.withShape(shape));
  }

  private static IndexedRows keys(Call call) {
    return Documents.keys(Documents.ofKind(jsonb(call.exactly(1), 0), Json.Kind.OBJECT));
  }

  private static IndexedRows fields(Call call, UnaryOperator<Typed> shown) {
    IndexedRows keys = keys(call);
    return new IndexedRows(
        keys.count(),
        Vector.of("key", "value"),
        keys.row()
            .andThen(key -> key.append(shown.apply(Documents.part(jsonb(call, 0), key.head())))));
  }
}
