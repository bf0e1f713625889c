package dev.tertium.sql.internal.dialect.mysql;

import dev.tertium.sql.internal.dialect.Call;
import dev.tertium.sql.internal.dialect.FunctionTable;
import dev.tertium.sql.internal.dialect.Operators;
import dev.tertium.sql.internal.function.MySqlFunction;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** MySQL's unsigned integers. Beyond 63 bits they are carried as decimals without places. */
final class Unsigned {
  private Unsigned() {}

  /** An integer's 64 bits, read without a sign. */
  static Typed ofBits(Typed integer) {
    return marked(
        Typed.call(MySqlFunction.UNSIGNED, integer).withShape(Shape.decimal(Option.of(0), 0)));
  }

  /**
   * The one rule: a whole result is unsigned if an operand that lends it its type is, and it is
   * then an error if it is negative.
   */
  static void define(FunctionTable table) {
    table
        .refine(
            "+ - *",
            (call, signed) ->
                lent(
                    call.all().size() == 2 && call.all().forAll(Unsigned::isWhole)
                        ? call.all()
                        : Vector.empty(),
                    signed.apply(widened(call)),
                    Unsigned::checked))
        .refine(
            Operators.WHOLE_QUOTIENT,
            (call, signed) -> lent(call.all(), signed.apply(call), Unsigned::checked))
        .refine(
            "% mod",
            (call, signed) ->
                lent(
                    call.all().take(isWhole(call.get(1)) ? 1 : 0),
                    signed.apply(call),
                    Unsigned::marked))
        .refine(
            "round truncate floor ceil ceiling abs",
            (call, signed) -> lent(call.all().take(1), signed.apply(call), Unsigned::marked))
        .refine("& |", (call, signed) -> ofBits(call.to(signed.apply(call), SqlType.INTEGER)));
  }

  /** The operands as decimals, if one may be unsigned and the result may need all 64 bits. */
  private static Call widened(Call call) {
    Seq<Integer> bits = call.all().map(it -> it.shape().bits());
    boolean isWide =
        call.function().equals("*")
            ? bits.sum().intValue() > Long.SIZE + 1
            : bits.contains(Long.SIZE);
    return isWide
            && bits.size() == 2
            && call.all().forAll(it -> it.type() == SqlType.INTEGER || isWhole(it))
            && call.all().exists(it -> it.shape().isUnsigned() || it.shape().has(Shape.Mark.MIXED))
        ? call.on(call.all().map(it -> call.to(it, SqlType.DECIMAL)))
        : call;
  }

  private static Typed lent(Seq<Typed> lenders, Typed result, UnaryOperator<Typed> unsigned) {
    return lenders.exists(it -> it.shape().isUnsigned())
        ? unsigned.apply(result)
        : result.withShape(result.shape().isUnsigned() ? result.shape().plain() : result.shape());
  }

  private static boolean isWhole(Typed value) {
    return (value.type() == SqlType.INTEGER && !value.shape().has(Shape.Mark.MIXED))
        || value.type() == SqlType.BOOLEAN
        || value.shape().isUnsigned();
  }

  private static Typed checked(Typed result) {
    return marked(Typed.call(MySqlFunction.NATURAL, result).withShape(result.shape()));
  }

  private static Typed marked(Typed whole) {
    Domain domain =
        whole.type() == SqlType.DECIMAL
            ? Shape.decimal(Option.of(0), 0).domain()
            : whole.shape().domain();
    return whole.withShape(Shape.unsigned(domain));
  }
}
