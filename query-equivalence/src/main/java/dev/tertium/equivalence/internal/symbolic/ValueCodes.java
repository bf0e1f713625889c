package dev.tertium.equivalence.internal.symbolic;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Expr;
import com.microsoft.z3.IntNum;
import com.microsoft.z3.Model;
import com.microsoft.z3.RatNum;
import dev.tertium.equivalence.internal.solver.FunctionEncoder;
import dev.tertium.equivalence.internal.solver.Z3Terms;
import dev.tertium.sql.core.Node;
import dev.tertium.sql.core.Nodes;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.function.Function;

/**
 * Values as numbers, and back. A date is its day, a moment or an interval its seconds, and a text
 * its rank: the literals lie far enough apart for every other text of a database to fit between.
 */
final class ValueCodes {

  private static final long GAP = 1 << 16;
  private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

  private final Z3Terms formulas;
  private final Seq<Value> texts;

  ValueCodes(Z3Terms formulas, Seq<Node> roots) {
    this.formulas = formulas;
    this.texts =
        roots
            .flatMap(root -> Nodes.of(Term.Constant.class, root))
            .map(Term.Constant::value)
            .filter(Value.Text.class::isInstance)
            .append(Value.of(""))
            .distinct()
            .sorted(Value::compareTo);
  }

  SymbolicValue of(Value value) {
    return new SymbolicValue(
        value.type(),
        value.isNull() ? formulas.yes : formulas.no,
        new FunctionEncoder(formulas)
            .constant(value)
            .getOrElse(() -> formulas.whole(GAP * texts.indexOf(value))));
  }

  /**
   * Reads the values of some cells from a model. A value that cannot be written is read as NULL.
   */
  Function<SymbolicValue, Value> reader(Model model, Seq<SymbolicValue> cells) {
    Seq<Long> ranks =
        cells
            .filter(cell -> cell.type() == SqlType.TEXT)
            .map(cell -> number(model, cell).longValue())
            .distinct()
            .sorted();
    return cell -> {
      try {
        return holds(model, cell.isNull())
            ? Value.NULL
            : value(cell.type(), number(model, cell), ranks);
      } catch (DateTimeException outOfRange) {
        return Value.NULL;
      }
    };
  }

  static boolean holds(Model model, BoolExpr formula) {
    return model.eval(formula, true).isTrue();
  }

  private Value value(SqlType type, BigDecimal code, Seq<Long> ranks) {
    return switch (type) {
      case INTEGER, UNKNOWN, DECIMAL, FLOAT -> Value.of(code);
      case BOOLEAN -> Value.of(code.signum() != 0);
      case TEXT -> text(Math.max(0, code.longValue()), ranks);
      case DATE -> Value.of(LocalDate.ofEpochDay(code.longValue()));
      case TIMESTAMP -> Value.of(LocalDateTime.ofEpochSecond(code.longValue(), 0, ZoneOffset.UTC));
      case INTERVAL -> new Value.Interval(0, Duration.ofSeconds(code.longValue()));
    };
  }

  /** A literal, or else the literal below with an ending that keeps it under the literal above. */
  private Value text(long rank, Seq<Long> ranks) {
    int below = (int) Math.min(rank / GAP, texts.size() - 1);
    int place = ranks.count(other -> other > below * GAP && other < rank);
    if (rank == below * GAP) {
      return texts.get(below);
    }
    String ending = "Z".repeat(place / LETTERS.length()) + LETTERS.charAt(place % LETTERS.length());
    boolean roomy =
        below + 1 == texts.size()
            || Value.of(texts.get(below) + "ZZZ").compareTo(texts.get(below + 1)) < 0;
    return Value.of(texts.get(below) + (roomy ? "" : "!") + ending);
  }

  private static BigDecimal number(Model model, SymbolicValue cell) {
    Expr<?> value = model.eval(cell.code(), true);
    if (value instanceof RatNum ratio) {
      return new BigDecimal(ratio.getBigIntNumerator())
          .divide(new BigDecimal(ratio.getBigIntDenominator()), MathContext.DECIMAL128);
    }
    return value instanceof IntNum whole ? new BigDecimal(whole.getBigInteger()) : BigDecimal.ZERO;
  }
}
