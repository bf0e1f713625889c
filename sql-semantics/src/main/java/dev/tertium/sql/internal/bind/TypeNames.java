package dev.tertium.sql.internal.bind;

import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.TypeArgumentContext;
import dev.tertium.sql.internal.parse.SqlParser.TypeNameContext;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The domain that a type's name stands for in a dialect. */
record TypeNames(Binder binder) {
  /** The digits of MySQL's DECIMAL where none are given. */
  private static final int DEFAULT_DIGITS = 10;

  /** PostgreSQL's bound, which is the largest. */
  private static final int MOST_DIGITS = 1000;

  /** A type as it is written: its name in lower case, and the numbers in its parentheses. */
  record Spelt(String name, Seq<Integer> sizes) {
    private static final int MICROSECONDS = 6;

    boolean isBlankPadded() {
      return name.matches("n?char|character");
    }

    boolean keepsMicroseconds(Switches switches) {
      return sizes.headOption().getOrElse(switches.isLenient() ? 0 : MICROSECONDS) >= MICROSECONDS;
    }
  }

  Spelt spelt(TypeNameContext type) {
    Seq<Integer> sizes =
        Vector.ofAll(type.typeArgument())
            .flatMap(it -> Option.of(it.NUMBER()))
            .map(
                number ->
                    Try.of(() -> Integer.parseInt(number.getText()))
                        .getOrElseThrow(() -> Rejection.invalid("not a valid size")));
    return new Spelt(type.VARYING() == null ? name(type) : "varchar", sizes);
  }

  /** A CHAR without a length holds one character. */
  Domain ofColumn(@Nullable TypeNameContext type) {
    if (type == null) {
      return Domain.of(SqlType.UNKNOWN);
    }
    Domain domain = Rejection.locating(type, () -> domain(type));
    if (binder.switches.isDynamic()
        || domain.standIn().isDefined()
        || !spelt(type).isBlankPadded()) {
      return domain;
    }
    Domain sized = domain.withSize(domain.size().orElse(Option.of(1)));
    return binder.switches.isStandard() ? Shape.padded(sized).domain() : sized;
  }

  /** The enumeration or domain of the schema that a type names. */
  Option<TableDefinition> defined(@Nullable TypeNameContext type) {
    return Option.of(type)
        .filter(it -> it.qualifiedName() != null && it.BRACKETED().isEmpty())
        .flatMap(
            it ->
                binder
                    .schema
                    .types()
                    .find(
                        own ->
                            binder.names.same(own.name(), binder.names.last(it.qualifiedName()))));
  }

  boolean isSerial(@Nullable TypeNameContext type) {
    return type != null && name(type).endsWith("serial");
  }

  /** How a column of a type differs from its domain, if it does. */
  Option<String> caveat(@Nullable TypeNameContext type) {
    boolean isStandard = binder.switches.coercion() == Switches.Coercion.STANDARD;
    if (type == null || binder.switches.isDynamic()) {
      return Option.none();
    }
    if (isStandard && type.VARYING() == null && name(type).matches("char|character|bpchar")) {
      return Option.of("the blanks that pad a CHAR(n) are left out of results");
    }
    return Option.when(isSingle(spelt(type)), "floats of single precision are read as doubles");
  }

  private boolean isSingle(Spelt type) {
    if (type.name().equals("float") && type.sizes().size() == 1) {
      return type.sizes().head() <= Shape.SINGLE;
    }
    return type.name().matches(binder.switches.isLenient() ? "float4?" : "real|float4");
  }

  Domain ofCast(TypeNameContext type) {
    if (defined(type)
        .exists(
            it ->
                it.columns().head().domain().standIn().isEmpty() && !it.constraints().isEmpty())) {
      throw Rejection.unsupported("a cast to a domain").at(type);
    }
    if (name(type).matches("char|character|bpchar")
        && type.VARYING() == null
        && binder.switches.coercion() == Switches.Coercion.STANDARD) {
      throw Rejection.unsupported("a cast to blank-padded CHAR")
          .hinting("VARCHAR is modelled")
          .at(type);
    }
    if (binder.switches.isDynamic()
        && name(type).matches("date|time|datetime|timestamp|bool|boolean")) {
      // Columns of these types are modelled by what people keep in them; a cast makes a number.
      return DynamicTypes.NUMERIC;
    }
    Domain domain =
        defined(type)
            .map(it -> it.columns().head().domain())
            .getOrElse(() -> Rejection.locating(type, () -> domain(type)));
    return domain.type() == SqlType.INTEGER && binder.switches.booleansAreNumbers()
        ? Domain.integer(Long.SIZE)
        : domain;
  }

  /** For a cast to an array. */
  Domain ofElements(TypeNameContext type) {
    return Rejection.locating(
        type,
        () ->
            ofCast(
                Parsing.fragment(
                    Parsing.tokens(type)
                        .filter(token -> token.getType() != SqlParser.BRACKETED)
                        .toJavaList(),
                    SqlParser::typeName)));
  }

  private Domain domain(TypeNameContext type) {
    Domain domain = signed(type);
    if (binder.switches.isDynamic()
        || !domain.type().isNumeric()
        || (type.UNSIGNED() == null && type.ZEROFILL() == null)) {
      return domain;
    }
    if (domain.type() != SqlType.INTEGER || type.ZEROFILL() != null) {
      return StandIns.digits(Parsing.text(type));
    }
    // With a check that it is not negative, one more bit gives the range.
    return Shape.unsigned(domain.withSize(domain.size().map(bits -> Math.min(bits + 1, Long.SIZE))))
        .domain();
  }

  private Domain signed(TypeNameContext type) {
    Seq<TypeArgumentContext> arguments = Vector.ofAll(type.typeArgument());
    Seq<Integer> sizes = spelt(type).sizes();
    if (binder.switches.coercion() == Switches.Coercion.DYNAMIC) {
      return affinity(name(type));
    }
    if (!type.BRACKETED().isEmpty()) {
      return StandIns.of(name(type) + "[]");
    }
    return switch (name(type)) {
      case "tinyint" -> Domain.integer(Byte.SIZE);
      case "smallint", "int2", "smallserial" -> Domain.integer(Short.SIZE);
      case "mediumint" -> Domain.integer(24);
      case "int", "integer", "int4", "serial" -> Domain.integer(Integer.SIZE);
      case "bigint", "int8", "bigserial", "signed", "unsigned" -> Domain.integer(Long.SIZE);
      case "decimal", "numeric", "dec" -> decimal(sizes);
      case "real", "float", "float4", "float8", "double" ->
          Domain.of(SqlType.FLOAT).withSize(Option.when(isSingle(spelt(type)), Shape.SINGLE));
      case "boolean", "bool" ->
          binder.switches.booleansAreNumbers()
              ? Domain.integer(Byte.SIZE)
              : Domain.of(SqlType.BOOLEAN);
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
          Domain.of(SqlType.TEXT)
              .withSize(sizes.headOption())
              .withCollation(binder.switches.text());
      case "interval" -> Domain.of(SqlType.INTERVAL);
      case "date" -> Domain.of(SqlType.DATE);
      case "timestamp", "timestamptz", "datetime" -> Domain.of(SqlType.TIMESTAMP);
      case "enum" ->
          StandIns.enumeration("enum", arguments.map(it -> binder.names.of(it)))
              .withCollation(binder.switches.text());
      case "bit", "varbit" ->
          binder.switches.isStandard()
              ? StandIns.bits(sizes.headOption().getOrElse(1))
              : StandIns.of("bit");
      default -> StandIns.of(name(type));
    };
  }

  private Domain decimal(Seq<Integer> sizes) {
    Option<Integer> digits =
        sizes
            .headOption()
            .orElse(
                Option.when(
                    binder.switches.division() == Switches.Division.DECIMAL, DEFAULT_DIGITS));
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

  private String name(TypeNameContext type) {
    return (type.qualifiedName() == null
            ? type.getStart().getText()
            : binder.names.last(type.qualifiedName()))
        .toLowerCase(Locale.ROOT);
  }
}
