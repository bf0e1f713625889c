package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.LiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.TypedLiteralContext;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.internal.typing.Typed;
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
record AtomBinder(Binder binder, NameScope scope) {
  private static final Set<String> NILADIC =
      HashSet.of("current_date", "current_time", "current_timestamp", "current_user");

  Typed literal(LiteralContext node) {
    return switch (node.getStart().getType()) {
      case SqlParser.NUMBER -> number(node.getText());
      case SqlParser.STRING -> text(node.STRING());
      case SqlParser.BYTES -> throw Rejection.unsupported("a BLOB or a hexadecimal literal");
      case SqlParser.NULL -> Typed.NULL;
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
        && binder.profile.lexis.doubleQuotedTexts()) {
      return text(node);
    }
    if (parts.size() == 1 && NILADIC.contains(node.getStart().getText().toLowerCase(Locale.ROOT))) {
      throw Rejection.unsupported(node.getText() + ", which does not depend on the database alone");
    }

    if (binder.follows(Convention.UNKNOWN_NAMES_ARE_TEXTS)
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
    for (NameScope around : scope.chain()) {
      around.block().forEach(block -> block.mentions.putIfAbsent(column.term(), node));
    }
    return column;
  }

  Typed text(ParseTree quoted) {
    return Typed.of(binder.profile.lexis.unquote(quoted.getText()));
  }

  private Typed number(String digits) {

    return (digits.indexOf('.') < 0
            ? Literals.parse(digits, SqlType.INTEGER)
            : Option.<Value>none())
        .orElse(() -> Literals.parse(digits, binder.profile.types.ofFraction(digits)))
        .map(Typed::of)
        .getOrElseThrow(() -> Rejection.invalid("this number is out of range"));
  }
}
