package dev.tertium.sql.internal.bind;

import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser.TypeNameContext;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The domain that a type's name stands for in a dialect. */
record TypeNames(Switches switches) {
  /** The digits of MySQL's DECIMAL where none are given. */
  private static final int DEFAULT_DIGITS = 10;

  /** PostgreSQL's bound, which is the largest. */
  private static final int MOST_DIGITS = 1000;

  Domain ofColumn(@Nullable TypeNameContext type) {
    return type == null ? Domain.of(SqlType.UNKNOWN) : Rejection.locating(type, () -> domain(type));
  }

  Domain ofCast(TypeNameContext type) {
    if (name(type).matches("char|character|bpchar")
        && type.VARYING() == null
        && switches.coercion() == Switches.Coercion.STANDARD) {
      throw Rejection.unsupported("a cast to blank-padded CHAR")
          .hinting("VARCHAR is modelled")
          .at(type);
    }
    Domain domain = ofColumn(type);
    return domain.type() == SqlType.INTEGER && switches.booleansAreNumbers()
        ? Domain.integer(Long.SIZE)
        : domain;
  }

  private Domain domain(TypeNameContext type) {
    Seq<Integer> sizes =
        Vector.ofAll(type.NUMBER())
            .map(
                number ->
                    Try.of(() -> Integer.parseInt(number.getText()))
                        .getOrElseThrow(() -> Rejection.invalid("not a valid size")));
    if (switches.coercion() == Switches.Coercion.DYNAMIC) {
      return affinity(name(type));
    }
    return switch (name(type)) {
      case "tinyint" -> Domain.integer(Byte.SIZE);
      case "smallint", "int2", "smallserial" -> Domain.integer(Short.SIZE);
      case "mediumint" -> Domain.integer(24);
      case "int", "integer", "int4", "serial" -> Domain.integer(Integer.SIZE);
      case "bigint", "int8", "bigserial", "signed", "unsigned" -> Domain.integer(Long.SIZE);
      case "decimal", "numeric", "dec" -> decimal(sizes);
      case "real", "float", "float4", "float8", "double" -> Domain.of(SqlType.FLOAT);
      case "boolean", "bool" ->
          switches.booleansAreNumbers() ? Domain.integer(Byte.SIZE) : Domain.of(SqlType.BOOLEAN);
      case "text",
          "varchar",
          "char",
          "character",
          "nvarchar",
          "nchar",
          "string",
          "tinytext",
          "mediumtext",
          "longtext" ->
          Domain.of(SqlType.TEXT).withSize(sizes.headOption()).withCollation(switches.text());
      case "date" -> Domain.of(SqlType.DATE);
      case "timestamp", "datetime" -> Domain.of(SqlType.TIMESTAMP);
      default -> throw Rejection.unsupported("the type " + type.name().getText());
    };
  }

  private Domain decimal(Seq<Integer> sizes) {
    Option<Integer> digits =
        sizes
            .headOption()
            .orElse(Option.when(switches.division() == Switches.Division.DECIMAL, DEFAULT_DIGITS));
    if (sizes.exists(size -> size > MOST_DIGITS)) {
      throw Rejection.invalid("a decimal has at most " + MOST_DIGITS + " digits");
    }
    return Domain.of(SqlType.DECIMAL)
        .withSize(digits)
        .withScale(digits.map(any -> sizes.drop(1).getOrElse(0)));
  }

  /** SQLite looks for a few words anywhere in the name, and enforces no size. */
  private static Domain affinity(String name) {
    if (name.matches(".*(int|bool).*")) {
      return Domain.integer(Long.SIZE);
    }
    if (name.matches(".*(char|clob|text|date|time).*")) {
      return Domain.of(SqlType.TEXT);
    }
    if (name.contains("blob")) {
      return Domain.of(SqlType.UNKNOWN);
    }
    return name.matches(".*(real|floa|doub).*") ? Domain.of(SqlType.FLOAT) : DynamicTypes.NUMERIC;
  }

  private static String name(TypeNameContext type) {
    return type.name().getText().toLowerCase(Locale.ROOT);
  }
}
