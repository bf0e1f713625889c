package dev.tertium.sql.internal.typing;

import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** The domains that stand in for the types that are not modelled. */
public final class StandIns {
  private static final int EXAMPLES = 9;
  private static final int LONGEST_EXAMPLE = 1024;

  private StandIns() {}

  /** For a type of any name. Its examples are missing if nothing is known of it. */
  public static Domain of(String type) {
    return switch (type) {
      case "uuid" -> text(type, StandIn.Likeness.ORDER, "00000000-0000-4000-8000-00000000000%d");
      case Encoding.JSON_TEXT, Encoding.JSONB, Encoding.MYSQL_JSON ->
          among(
              type,
              StandIn.Likeness.NONE,
              Vector.rangeClosed(1, EXAMPLES).map(String::valueOf).prepend("{}"));
      case "bytea",
          "binary",
          "varbinary",
          "tinyblob",
          "blob",
          "mediumblob",
          "longblob",
          "name",
          "xml",
          "tsvector",
          "tsquery",
          "int2vector",
          "oidvector",
          "xid",
          "lquery",
          "money",
          "oid",
          "ltree" ->
          digits(type);
      case Encoding.CITEXT -> digits(type).withCollation(Collation.LOWER_CASE);
      case Encoding.TIME ->
          among(
              type,
              StandIn.Likeness.NONE,
              Vector.of(1, 2, 3, 9, 12, 15, 18, 0).map("%02d:00:00"::formatted).append("23:59:59"));
      case "timetz", "interval" -> text(type, StandIn.Likeness.NONE, "0%d:00:00");
      case "inet", "cidr", "inet4" -> text(type, StandIn.Likeness.NONE, "192.0.2.%d");
      case "inet6" -> text(type, StandIn.Likeness.NONE, "2001:db8::%d");
      case "macaddr", "macaddr8" -> text(type, StandIn.Likeness.NONE, "02:00:00:00:00:0%d");
      case "year" ->
          Domain.integer(Short.SIZE)
              .withStandIn(
                  Option.of(
                      new StandIn(
                          type,
                          StandIn.Likeness.NONE,
                          Vector.rangeClosed(2001, 2000 + EXAMPLES).map(year -> Value.of(year)))));
      case "bit" ->
          Domain.integer(Byte.SIZE)
              .withStandIn(
                  Option.of(
                      new StandIn(
                          type, StandIn.Likeness.NONE, Vector.of(Value.of(0), Value.of(1)))));
      case "set", "hstore" -> among(type, StandIn.Likeness.NONE, Vector.of(""));
      default ->
          among(
              type,
              StandIn.Likeness.NONE,
              type.endsWith("[]") || type.endsWith("multirange")
                  ? Vector.of("{}")
                  : type.endsWith("range") ? Vector.of("empty") : Vector.empty());
    };
  }

  /** PostgreSQL writes a string of bits as a text of the declared length. */
  public static Domain bits(int length) {
    return among(
        "bit",
        StandIn.Likeness.NONE,
        Vector.of("0", "1")
            .filter(any -> length <= LONGEST_EXAMPLE)
            .map(bit -> bit.repeat(length)));
  }

  /** Labels are ordered as they were declared, which texts are not. */
  public static Domain enumeration(String type, Seq<String> labels) {
    return among(type, StandIn.Likeness.EQUALITY, labels);
  }

  /** For the results of a function whose type is not known. */
  public static Domain unknown(String function) {
    return among(function, StandIn.Likeness.NONE, Vector.empty());
  }

  /** For a type that takes any digit, and tells the digits apart. */
  public static Domain digits(String type) {
    return text(type, StandIn.Likeness.NONE, "%d");
  }

  /** For a type of which only the value zero is known. */
  public static Domain zero(String type) {
    return among(type, StandIn.Likeness.NONE, Vector.of("0"));
  }

  /** Whether a constant is surely the very value that stands for one of a domain. */
  public static boolean isSpelt(Option<Value> constant, Domain domain) {
    return domain
        .standIn()
        .forAll(
            type ->
                constant.exists(
                    value -> type.likeness() != StandIn.Likeness.NONE && type.admits(value)));
  }

  private static Domain text(String type, StandIn.Likeness likeness, String format) {
    return among(
        type,
        likeness,
        Vector.rangeClosed(1, EXAMPLES).map(n -> format.replace("%d", n.toString())));
  }

  private static Domain among(String type, StandIn.Likeness likeness, Seq<String> examples) {
    return Domain.of(SqlType.TEXT)
        .withStandIn(Option.of(new StandIn(type, likeness, examples.map(Value::of))));
  }
}
