package dev.tertium.sql.internal.function;

import static dev.tertium.sql.internal.function.Definition.Property.CASE_MAPPING;
import static dev.tertium.sql.internal.function.Definition.Property.COLLATION_KEY;
import static dev.tertium.sql.internal.function.Definition.Property.IDEMPOTENT;
import static dev.tertium.sql.internal.function.Definition.Property.UNBOUNDED;
import static dev.tertium.sql.value.SqlType.INTEGER;
import static dev.tertium.sql.value.SqlType.TEXT;

import dev.tertium.sql.internal.scalar.Numbers;
import dev.tertium.sql.internal.scalar.Texts;
import dev.tertium.sql.value.Value;
import java.nio.charset.StandardCharsets;
import java.util.function.UnaryOperator;

/** Functions on texts. Lengths and positions count code points, from 1. */
public enum TextFunction implements Builtin {
  CONCAT(
      Definition.of("$1 || $2", a -> Value.of(Texts.concat(a[0].toString(), a[1].toString())))
          .takes(TEXT, TEXT)),
  UPPER(
      onText("upper($1)", text -> Texts.map(text, Character::toUpperCase))
          .named("upper", "ucase")
          .with(IDEMPOTENT, CASE_MAPPING)),
  LOWER(
      onText("lower($1)", text -> Texts.map(text, Character::toLowerCase))
          .named("lower", "lcase")
          .with(IDEMPOTENT, CASE_MAPPING)),
  /** The key of the caseless collation. */
  FOLD_CASE(onText("upper($1)", Texts::foldKnownCase).with(IDEMPOTENT, COLLATION_KEY)),
  /** The key of a collation under which trailing blanks do not count. */
  TRIM_BLANKS(
      onText("rtrim($1)", text -> Texts.trimEnd(text, " ")).with(IDEMPOTENT, COLLATION_KEY)),
  MD5(onText("md5($1)", text -> Texts.digest("MD5", text)).named("md5")),
  REVERSE(
      onText("reverse($1)", text -> new StringBuilder(text).reverse().toString()).named("reverse")),
  LENGTH(
      Definition.of("length($1)", a -> Value.of(Texts.length(a[0].toString())))
          .named("length", "char_length", "character_length")
          .takes(TEXT)
          .gives(INTEGER)),
  OCTET_LENGTH(
      Definition.of(
              "octet_length($1)",
              a -> Value.of(a[0].toString().getBytes(StandardCharsets.UTF_8).length))
          .named("octet_length")
          .takes(TEXT)
          .gives(INTEGER)),
  /** (text, from, count), as the standard has it. */
  SUBSTRING(
      Definition.of(
              "substr($1, CAST($2 AS INTEGER), CAST($3 AS INTEGER))",
              a ->
                  Value.of(
                      Texts.substring(a[0].toString(), Numbers.whole(a[1]), Numbers.whole(a[2]))))
          .takes(TEXT, INTEGER, INTEGER)
          .partial()),
  /** A negative count leaves that many out at the other end. */
  LEFT(
      Definition.of(
              "left($1, CAST($2 AS INTEGER))",
              a -> Value.of(Texts.left(a[0].toString(), Numbers.whole(a[1]))))
          .named("left")
          .takes(TEXT, INTEGER)),
  RIGHT(
      Definition.of(
              "right($1, CAST($2 AS INTEGER))",
              a -> Value.of(Texts.right(a[0].toString(), Numbers.whole(a[1]))))
          .named("right")
          .takes(TEXT, INTEGER)),
  /** (text, characters). */
  LTRIM(
      Definition.of(
              "ltrim($1, $2)", a -> Value.of(Texts.trimStart(a[0].toString(), a[1].toString())))
          .takes(TEXT, TEXT)),
  RTRIM(
      Definition.of("rtrim($1, $2)", a -> Value.of(Texts.trimEnd(a[0].toString(), a[1].toString())))
          .takes(TEXT, TEXT)),
  REPLACE(
      Definition.of(
              "replace($1, $2, $3)",
              a ->
                  a[1].toString().isEmpty()
                      ? a[0]
                      : Value.of(a[0].toString().replace(a[1].toString(), a[2].toString())))
          .named("replace")
          .takes(TEXT, TEXT, TEXT)),
  /** (text, length, filling): a longer text is cut. */
  LPAD(
      Definition.of(
              "lpad($1, CAST($2 AS INTEGER), $3)",
              a ->
                  Value.of(
                      Texts.padding(a[0].toString(), Numbers.whole(a[1]), a[2].toString())
                          + Texts.left(a[0].toString(), Math.max(0, Numbers.whole(a[1])))))
          .takes(TEXT, INTEGER, TEXT)
          .with(UNBOUNDED)),
  RPAD(
      Definition.of(
              "rpad($1, CAST($2 AS INTEGER), $3)",
              a ->
                  Value.of(
                      Texts.left(a[0].toString(), Math.max(0, Numbers.whole(a[1])))
                          + Texts.padding(a[0].toString(), Numbers.whole(a[1]), a[2].toString())))
          .takes(TEXT, INTEGER, TEXT)
          .with(UNBOUNDED)),
  REPEAT(
      Definition.of(
              "repeat($1, CAST($2 AS INTEGER))",
              a -> Value.of(Texts.repeat(a[0].toString(), Numbers.whole(a[1]))))
          .named("repeat")
          .takes(TEXT, INTEGER)
          .with(UNBOUNDED)),
  /** (text, separator, n): the n-th part, from the end if n is negative. */
  SPLIT_PART(
      Definition.of(
              "split_part($1, $2, CAST($3 AS INTEGER))",
              a -> Value.of(Texts.part(a[0].toString(), a[1].toString(), Numbers.whole(a[2]))))
          .named("split_part")
          .takes(TEXT, TEXT, INTEGER)
          .partial()),
  INITCAP(onText("initcap($1)", Texts::capitalised).named("initcap").with(CASE_MAPPING)),
  /** (text, from, to): replaces characters by position, and drops those without a partner. */
  TRANSLATE(
      Definition.of(
              "translate($1, $2, $3)",
              a -> Value.of(Texts.translate(a[0].toString(), a[1].toString(), a[2].toString())))
          .named("translate")
          .takes(TEXT, TEXT, TEXT)),
  /** The first code point, or 0. */
  CODE_POINT(
      Definition.of("ascii($1)", a -> Value.of(a[0].toString().codePoints().findFirst().orElse(0)))
          .named("ascii")
          .takes(TEXT)
          .gives(INTEGER)),
  /** (text, part): where the part first occurs, or 0. */
  POSITION(
      Definition.of(
              "strpos($1, $2)", a -> Value.of(Texts.position(a[0].toString(), a[1].toString())))
          .takes(TEXT, TEXT)
          .gives(INTEGER));

  private final Definition definition;

  TextFunction(Definition definition) {
    this.definition = definition;
  }

  @Override
  public Definition definition() {
    return definition;
  }

  private static Definition onText(String sql, UnaryOperator<String> f) {
    return Definition.of(sql, a -> Value.of(f.apply(a[0].toString()))).takes(TEXT);
  }
}
