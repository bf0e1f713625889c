package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.bind.scope.Field;
import dev.tertium.sql.internal.bind.scope.NameScope;
import dev.tertium.sql.internal.catalog.Catalog;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Types;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.ColumnContext;
import dev.tertium.sql.internal.parse.SqlParser.LiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.ParameterContext;
import dev.tertium.sql.internal.parse.SqlParser.TypedLiteralContext;
import dev.tertium.sql.internal.scalar.Literals;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TypeName;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.TableDefinition;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.HashSet;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;

/** Binds the expressions that have no parts: literals and names. */
record AtomBinder(Binder binder, NameScope scope) {

  Typed literal(LiteralContext node) {
    return switch (node.getStart().getType()) {
      case SqlParser.NUMBER -> number(node.getStart().getText());
      case SqlParser.STRING, SqlParser.DOLLAR_QUOTED -> prefixed(node);
      case SqlParser.BYTES ->
          asWritten(node)
              .opaque(
                  node.getText().matches("(?is)u&.*")
                      ? "a text with Unicode escapes"
                      : "a BLOB or a hexadecimal literal",
                  Option.none());
      case SqlParser.NULL -> Typed.NULL;
      case SqlParser.DEFAULT ->
          throw Rejection.invalid("DEFAULT can only be a whole value to store");
      default -> Typed.of(Value.of(node.TRUE() != null));
    };
  }

  Typed typedLiteral(TypedLiteralContext node) {
    Typed text = text(node.STRING());
    String name =
        node.getStart().getText().toLowerCase(Locale.ROOT) + (node.WITH() == null ? "" : "tz");
    TypeName type =
        new TypeName(
            name,
            text.constant().map(Types::digitsIn).filter(any -> name.equals("timestamp")).toVector(),
            Vector.empty(),
            HashSet.empty());
    Supplier<Typed> meaning = () -> binder.casts.written(text, type);
    return Rejection.ifSupported(meaning)
        .filter(
            it ->
                it.term() instanceof Term.Constant
                    && it.type().isTemporal()
                    && !node.getText().matches(".*\\.\\d*0'"))
        .getOrElse(
            () ->
                new Operation(
                        binder, "cast", name.toUpperCase(Locale.ROOT) + " $1", Vector.of(text))
                    .bind(meaning, Option.of(Shape.of(binder.profile.types.ofCast(type)))));
  }

  /** A column, unless the dialect takes the name for a text or a parameter. */
  Typed name(ColumnContext node) {
    Seq<String> parts = binder.names.parts(node.qualifiedName());
    if (parts.size() == 1
        && node.getStart().getType() == SqlParser.DOUBLE_QUOTED
        && binder.profile.lexis.doubleQuotedTexts()) {
      return text(node);
    }
    String word = node.getStart().getText().toLowerCase(Locale.ROOT);
    if (node.getStart().getType() == SqlParser.BINARY
        && binder.profile.functions.has("prefix_binary")) {
      throw Rejection.unsupported("BINARY before a sign");
    }
    if (parts.size() == 1 && binder.profile.vocabulary.isKeyword(word)) {
      return binder.comparisons.computed(
          new Operation(binder, word, word.toUpperCase(Locale.ROOT), Vector.empty()).bind());
    }
    if (binder.profile.vocabulary.isSystemColumn(parts.last().toLowerCase(Locale.ROOT))
        && !scope.hasInnermost(binder.names, parts)) {
      return new Operation(binder, word, parts.mkString("."), Vector.empty())
          .unknown("the system column " + parts.last());
    }
    Option<String> table =
        parts.size() == 1 ? Option.none() : Option.of(parts.get(parts.size() - 2));
    if (parts.size() > 2) {
      binder.tables.requireOneTable(table.get(), node);
    }
    Option<Typed> column = scope.find(binder.names, table, parts.last());
    if (column.isEmpty()) {
      return notColumn(node, parts)
          .getOrElseThrow(() -> scope.unknown(binder.names, table, parts.last()));
    }
    scope.mention(column.get().term(), node);
    return column.get();
  }

  /** What a name stands for if no column has it: a whole row, a text or a parameter. */
  private Option<Typed> notColumn(ColumnContext node, Seq<String> parts) {
    String first = parts.head();
    boolean isRow =
        binder.follows(Convention.ROWS_AS_VALUES) && scope.hasTable(binder.names, first);
    if (parts.size() > 1) {
      if (isRow
          && parts.size() == 2
          && (parts.last().matches("count|concat|\\w*_(agg|json|jsonb)")
              || !Catalog.of(binder.schema).routines(parts.last()).isEmpty())) {
        throw Rejection.uncertain(
            "no column %s in %s, but a function of that name may take the row"
                .formatted(parts.last(), first));
      }
      return Option.none();
    }
    if (isRow) {
      Seq<Typed> row = scope.columnsOf(binder.names, first).map(Field::value);
      return Option.of(new Operation(binder, first, first, row).unknown("a whole row as a value"));
    }
    int token = node.getStart().getType();
    if (token == SqlParser.WORD && Character.isDigit(first.charAt(0))) {
      throw Rejection.uncertain("a number with a letter or an underscore in it");
    }
    if (token == SqlParser.BINARY) {
      throw Rejection.unsupported("BINARY before what could be its alias")
          .hinting("put both in parentheses");
    }
    return token == SqlParser.DOUBLE_QUOTED && binder.follows(Convention.UNKNOWN_NAMES_ARE_TEXTS)
        ? Option.of(text(node))
        : Option.when(
            token == SqlParser.WORD && TableDefinition.isParameter(first),
            () -> binder.parameters.value(node));
  }

  /** In PostgreSQL, {@code @a} is the size of a column a. Anything else is a parameter. */
  Typed parameter(ParameterContext node) {
    Option<Typed> column =
        Option.when(
                binder.follows(Convention.LOOSE_PREFIX_OPERATORS) && node.getText().startsWith("@"),
                node::anyName)
            .flatMap(name -> scope.find(binder.names, Option.none(), binder.names.of(name)));
    return column.fold(() -> binder.parameters.value(node), it -> binder.profile.call("abs", it));
  }

  /** A text with N or a character set before it has a type or a collation of its own. */
  private Typed prefixed(LiteralContext node) {
    Typed text = text(node);
    if (node.getStart().getText().startsWith("'")
        || !node.getText().matches("(?is)(n|_(?!utf8mb4)\\w+)'.*")) {
      return text;
    }
    if (binder.follows(Convention.UNTYPED_LITERALS)) {
      return new Operation(binder, "cast", "N$1", Vector.of(text))
          .bind(() -> binder.casts.explicit(text, Shape.padded(Option.none()).domain()));
    }
    if (!text.constant().get().toString().matches("([ -~]*[!-~])?")) {
      throw Rejection.unsupported("this text in another character set");
    }
    return text;
  }

  private Operation asWritten(ParserRuleContext literal) {
    return new Operation(binder, "literal", literal.getText(), Vector.empty());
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
