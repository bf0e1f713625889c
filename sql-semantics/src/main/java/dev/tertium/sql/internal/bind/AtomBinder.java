package dev.tertium.sql.internal.bind;

import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.LiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.TypedLiteralContext;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.Locale;
import org.antlr.v4.runtime.tree.ParseTree;

/** Binds the expressions that have no parts: literals and names. */
record AtomBinder(Binder binder, Scope scope) {
  private static final Set<String> NILADIC =
      HashSet.of("current_date", "current_time", "current_timestamp", "current_user");

  Typed literal(LiteralContext node) {
    return switch (node.getStart().getType()) {
      case SqlParser.NUMBER -> number(node.getText());
      case SqlParser.STRING -> text(node.STRING());
      case SqlParser.BYTES -> throw Rejection.unsupported("a BLOB or a hexadecimal literal");
      case SqlParser.NULL -> Typed.of(Value.NULL);
      case SqlParser.DEFAULT ->
          throw Rejection.invalid("DEFAULT can only be a whole value to store");
      default -> Typed.of(Value.of(node.TRUE() != null));
    };
  }

  Typed typedLiteral(TypedLiteralContext node) {
    return binder.casts.convert(
        text(node.STRING()), node.DATE() != null ? SqlType.DATE : SqlType.TIMESTAMP);
  }

  /** A column, unless the dialect takes the name for a text or a parameter. */
  Typed name(ColumnContext node) {
    Seq<String> parts = binder.names.parts(node.qualifiedName());
    if (parts.size() == 1
        && node.getStart().getType() == SqlParser.DOUBLE_QUOTED
        && binder.switches.lexis().doubleQuotedTexts()) {
      return text(node);
    }
    if (parts.size() == 1 && NILADIC.contains(node.getStart().getText().toLowerCase(Locale.ROOT))) {
      throw Rejection.unsupported(node.getText() + ", which does not depend on the database alone");
    }
    // SQLite reads a name in double quotes as a text if nothing has that name.
    if (binder.switches.isDynamic()
        && parts.size() == 1
        && node.getStart().getType() == SqlParser.DOUBLE_QUOTED
        && scope.find(binder.names, Option.none(), parts.last()).isEmpty()) {
      return text(node);
    }
    if (parts.size() == 1
        && node.getStart().getType() == SqlParser.WORD
        && TableDefinition.isParameter(parts.head())
        && scope.find(binder.names, Option.none(), parts.head()).isEmpty()) {
      return binder.parameters.value(node);
    }
    Typed column = scope.resolve(binder.names, parts.init().lastOption(), parts.last());
    for (Scope around : scope.chain()) {
      around.block().forEach(block -> block.mentions.putIfAbsent(column.term(), node));
    }
    return column;
  }

  Typed text(ParseTree quoted) {
    return Typed.of(binder.switches.lexis().unquote(quoted.getText()));
  }

  /** Where types are dynamic there are no decimals; in MySQL an exponent makes a float. */
  private Typed number(String digits) {
    boolean isFloat =
        binder.switches.isDynamic()
            || (binder.switches.booleansAreNumbers()
                && digits.toLowerCase(Locale.ROOT).contains("e"));
    return (digits.indexOf('.') < 0
            ? Literals.parse(digits, SqlType.INTEGER)
            : Option.<Value>none())
        .orElse(() -> Literals.parse(digits, isFloat ? SqlType.FLOAT : SqlType.DECIMAL))
        .map(Typed::of)
        .getOrElseThrow(() -> Rejection.invalid("this number is out of range"));
  }
}
