package dev.tertium.calcite.internal.translate;

import dev.tertium.sql.Dialect;
import dev.tertium.sql.SqlPrinter;
import dev.tertium.sql.core.ScalarFunction;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Calcite's functions: the core's where they mean the same, and otherwise opaque. */
final class Functions {
  /**
   * Those that are PostgreSQL's, up to the type of the result, with the names that they have there.
   */
  private static final Map<SqlOperator, String> SHARED =
      HashMap.<SqlOperator, String>empty()
          .put(SqlStdOperatorTable.PLUS, "+")
          .put(SqlStdOperatorTable.MINUS, "-")
          .put(SqlStdOperatorTable.MULTIPLY, "*")
          .put(SqlStdOperatorTable.DIVIDE, "/")
          .put(SqlStdOperatorTable.UNARY_PLUS, "+")
          .put(SqlStdOperatorTable.UNARY_MINUS, "-")
          .put(SqlStdOperatorTable.MOD, "%")
          .put(SqlStdOperatorTable.PERCENT_REMAINDER, "%")
          .put(SqlStdOperatorTable.ABS, "abs")
          .put(SqlStdOperatorTable.SIGN, "sign")
          .put(SqlStdOperatorTable.FLOOR, "floor")
          .put(SqlStdOperatorTable.CEIL, "ceil")
          .put(SqlStdOperatorTable.NULLIF, "nullif")
          .put(SqlStdOperatorTable.CONCAT, "||")
          .put(SqlStdOperatorTable.UPPER, "upper")
          .put(SqlStdOperatorTable.LOWER, "lower")
          .put(SqlStdOperatorTable.CHAR_LENGTH, "length")
          .put(SqlStdOperatorTable.CHARACTER_LENGTH, "length")
          .put(SqlStdOperatorTable.SUBSTRING, "substr")
          .put(SqlStdOperatorTable.REPLACE, "replace")
          .put(SqlStdOperatorTable.POWER, "power");

  private static final Seq<String> DATE_FIELDS =
      Vector.of("YEAR", "QUARTER", "MONTH", "DAY", "HOUR", "MINUTE");

  private Functions() {}

  static Term of(RexCall call, Seq<Term> operands) {
    if (!call.getOperator().isDeterministic()) {
      throw Rejection.unsupported(
          "the function " + call.getOperator() + ", which is not deterministic");
    }
    if (call.getKind() == SqlKind.REINTERPRET) {
      throw Rejection.unsupported("the digits of a decimal as an integer");
    }
    Seq<RelDataType> types = Vector.ofAll(call.getOperands()).map(RexNode::getType);
    if (call.getKind() == SqlKind.CAST
        && operands.size() == 1
        && SqlTypeUtil.equalSansNullability(types.head(), call.getType())) {
      return operands.head();
    }
    return Option.when(isModelled(call), operands.zipWith(types, RelTypes::typed))
        .flatMap(typed -> Rejection.attempt(() -> modelled(call, typed)))
        .getOrElse(
            () ->
                opaque(
                    call.getOperator().getName(),
                    call.getOperator().getKind() + types.mkString(" ", ", ", ""),
                    operands,
                    call.getType()));
  }

  /** Whether the types of a call's operands and result are. */
  static boolean isModelled(RexCall call) {
    return Vector.ofAll(call.getOperands())
        .append(call)
        .map(RexNode::getType)
        .forAll(
            type ->
                type.getSqlTypeName() == SqlTypeName.SYMBOL
                    || type.isStruct()
                    || RelTypes.modelled(type).isDefined());
  }

  /** A function of which proofs know only that equal arguments give equal results. */
  static Term opaque(String name, String signature, Seq<Term> operands, RelDataType type) {
    return new Term.Apply(
        new Opaque(
            SqlPrinter.of(Dialect.POSTGRES).name(name.toLowerCase(Locale.ROOT).replace('$', '_'))
                + "($*)",
            name + " " + signature + " to " + type,
            ScalarFunction.Nulls.ARBITRARY,
            Opaque.Kind.SCALAR,
            "Calcite's " + name),
        operands,
        RelTypes.domain(type).type());
  }

  private static Term modelled(RexCall call, Seq<Typed> operands) {
    SqlOperator operator = call.getOperator();
    RelDataType type = call.getType();
    if (operator.getKind() == SqlKind.CAST && operands.size() == 1) {
      return RelTypes.cast(operands.head(), call.getOperands().get(0).getType(), type);
    }
    if (operator.equals(SqlStdOperatorTable.LIKE)) {
      // Unlike PostgreSQL, Calcite has no escape character by default.
      return RelTypes.POSTGRES.call("~~", operands.append(Typed.of("")).take(3)).term();
    }
    if (operator.getKind() == SqlKind.EXTRACT
        && operands.head().constant().exists(field -> DATE_FIELDS.contains(field.toString()))
        && operands.last().type().isTemporal()) {
      return RelTypes.widened(RelTypes.POSTGRES.call("extract", operands).term(), type);
    }
    if (operator.getKind() == SqlKind.POSITION && operands.size() == 2) {
      return RelTypes.POSTGRES.call("strpos", operands.reverse()).term();
    }
    if (operator.getKind() == SqlKind.TRIM
        && operands.get(1).constant().exists(it -> it.toString().length() == 1)) {
      String name =
          switch (operands.head().constant().get().toString()) {
            case "LEADING" -> "ltrim";
            case "TRAILING" -> "rtrim";
            default -> "btrim";
          };
      return RelTypes.POSTGRES.call(name, operands.tail().reverse()).term();
    }
    if (operands.size() == 2 && shifts(call, operands)) {
      return RelTypes.widened(RelTypes.POSTGRES.call(operator.getName(), operands).term(), type);
    }
    boolean isPlain = operands.forAll(it -> it.type().isNumeric() || it.type() == SqlType.TEXT);
    return SHARED
        .get(operator)
        .filter(name -> isPlain)
        .map(name -> RelTypes.POSTGRES.call(name, operands))
        .map(
            result ->
                SqlTypeUtil.isDecimal(type)
                    ? RelTypes.widened(result.term(), type)
                    : RelTypes.truncated(result, type))
        .getOrElseThrow(() -> Rejection.unsupported(operator.getName()));
  }

  /** Whether a call adds an interval to a timestamp, or whole days or months to a date. */
  private static boolean shifts(RexCall call, Seq<Typed> operands) {
    SqlTypeName unit = call.getOperands().get(1).getType().getSqlTypeName();
    return (call.getKind() == SqlKind.PLUS || call.getKind() == SqlKind.MINUS)
        && operands.last().type() == SqlType.INTERVAL
        && (operands.head().type() == SqlType.TIMESTAMP
            || (operands.head().type() == SqlType.DATE
                && (unit.isYearMonth() || unit == SqlTypeName.INTERVAL_DAY)));
  }
}
