package dev.tertium.coursework.internal.hint;

import dev.tertium.sql.internal.outline.Outline;
import dev.tertium.sql.internal.outline.Role;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The edits that mend columns, constants, calls and arithmetic. */
record ValueEdits(ModelParts model) {

  private static final Seq<String> ARITHMETIC = Vector.of("+", "-", "*", "/");

  Seq<Edit> of(Outline query) {
    Seq<String> columns =
        model
            .all(Role.COLUMN)
            .map(it -> it.children().last())
            .distinctBy(Outline::word)
            .map(Outline::text);
    Seq<String> constants = model.all(Role.LITERAL).map(Outline::text).distinct();
    return query
        .all(Role.CALL)
        .flatMap(call -> calls(call, columns))
        .appendAll(
            query
                .all(Role.LITERAL)
                .flatMap(
                    it ->
                        constants
                            .filter(other -> isText(other) == isText(it.text()))
                            .map(other -> Edit.replacing(Mistake.CONSTANT, it, other))))
        .appendAll(
            query
                .all(Role.COLUMN)
                .flatMap(
                    it ->
                        columns
                            .flatMap(name -> model.column(it, name))
                            .map(other -> Edit.replacing(Mistake.WRONG_COLUMN, it, other))))
        .appendAll(
            query
                .all(Role.VALUE)
                .flatMap(value -> value.token(ARITHMETIC.toJavaArray(String[]::new)))
                .flatMap(
                    sign ->
                        ARITHMETIC.map(other -> Edit.replacing(Mistake.EXPRESSION, sign, other))))
        .appendAll(
            query
                .all(Role.ITEM)
                .flatMap(
                    item -> item.all(Role.COLUMN, Role.CALL).appendAll(item.children(Role.VALUE)))
                .flatMap(this::wrappings));
  }

  private Seq<Edit> calls(Outline call, Seq<String> columns) {
    Outline name = call.children().head();
    Seq<Outline> arguments = call.parts().reject(it -> it.is(Role.WINDOW));
    Seq<Edit> renamings =
        model
            .all(Role.CALL)
            .map(it -> it.children().head().word())
            .distinct()
            .removeAll(Outline.AGGREGATES)
            .map(other -> Edit.replacing(Mistake.EXPRESSION, name, other));
    if (!call.isAggregate()) {
      return renamings.appendAll(
          arguments.take(1).map(first -> Edit.replacing(Mistake.EXPRESSION, call, first.text())));
    }
    Seq<Edit> counted =
        call.token("*")
            .fold(
                () ->
                    arguments
                        .take(1)
                        .filter(any -> name.word().equals("COUNT"))
                        .map(it -> Edit.replacing(Mistake.AGGREGATE, it, "*")),
                star ->
                    columns
                        .flatMap(column -> model.column(call, column))
                        .flatMap(it -> Vector.of(it, "DISTINCT " + it))
                        .map(it -> Edit.replacing(Mistake.AGGREGATE, star, it)));
    return Outline.AGGREGATES
        .remove(name.word())
        .map(other -> Edit.replacing(Mistake.AGGREGATE, name, other))
        .appendAll(counted)
        .append(ClauseEdits.distinctToggled(call, call.token("(").get()));
  }

  /** A value as the first argument of one of the model's calls whose others are constants. */
  private Seq<Edit> wrappings(Outline value) {
    return model
        .all(Role.CALL)
        .filter(
            call ->
                call.parts().nonEmpty()
                    && call.parts().tail().forAll(it -> it.is(Role.LITERAL))
                    && !(value.is(Role.CALL) && call.isAggregate()))
        .map(
            call -> {
              Outline first = call.parts().head();
              String text =
                  call.text().substring(0, first.start() - call.start())
                      + value.text()
                      + call.text().substring(first.end() - call.start());
              return Edit.replacing(
                  call.words().head().matches("COALESCE|IFNULL")
                      ? Mistake.NULL_TEST
                      : Mistake.EXPRESSION,
                  value,
                  text);
            });
  }

  private static boolean isText(String literal) {
    return literal.endsWith("'");
  }
}
