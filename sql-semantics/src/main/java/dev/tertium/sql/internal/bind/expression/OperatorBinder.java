package dev.tertium.sql.internal.bind.expression;

import dev.tertium.sql.core.Condition;
import dev.tertium.sql.core.Term;
import dev.tertium.sql.internal.dialect.Collations;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.dialect.Operators;
import dev.tertium.sql.internal.macro.Macros;
import dev.tertium.sql.internal.parse.Parsing;
import dev.tertium.sql.internal.parse.Rejection;
import dev.tertium.sql.internal.parse.SqlParser;
import dev.tertium.sql.internal.parse.SqlParser.ArrayValueContext;
import dev.tertium.sql.internal.parse.SqlParser.AtZoneContext;
import dev.tertium.sql.internal.parse.SqlParser.BinaryContext;
import dev.tertium.sql.internal.parse.SqlParser.CastContext;
import dev.tertium.sql.internal.parse.SqlParser.CastWordContext;
import dev.tertium.sql.internal.parse.SqlParser.CollatedContext;
import dev.tertium.sql.internal.parse.SqlParser.ExtractContext;
import dev.tertium.sql.internal.parse.SqlParser.IntervalContext;
import dev.tertium.sql.internal.parse.SqlParser.LikeContext;
import dev.tertium.sql.internal.parse.SqlParser.LiteralContext;
import dev.tertium.sql.internal.parse.SqlParser.PositionContext;
import dev.tertium.sql.internal.parse.SqlParser.PostfixCastContext;
import dev.tertium.sql.internal.parse.SqlParser.PredicateContext;
import dev.tertium.sql.internal.parse.SqlParser.RecodedContext;
import dev.tertium.sql.internal.parse.SqlParser.RegularContext;
import dev.tertium.sql.internal.parse.SqlParser.SubscriptContext;
import dev.tertium.sql.internal.parse.SqlParser.SubstringContext;
import dev.tertium.sql.internal.parse.SqlParser.TrimContext;
import dev.tertium.sql.internal.parse.SqlParser.TypeNameContext;
import dev.tertium.sql.internal.parse.SqlParser.UnaryContext;
import dev.tertium.sql.internal.parse.SqlParser.ValueContext;
import dev.tertium.sql.internal.typing.Shape;
import dev.tertium.sql.internal.typing.TextOrder;
import dev.tertium.sql.internal.typing.Typed;
import dev.tertium.sql.schema.Collation;
import dev.tertium.sql.schema.Domain;
import dev.tertium.sql.schema.StandIn;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Binds the operators, the casts, and the functions that SQL writes with keywords. */
record OperatorBinder(Binder binder, ExpressionBinder expressions) {
  private static final Pattern PLAIN_WORD = Pattern.compile("\\w+");
  private static final Pattern NEEDLESS_BLANK = Pattern.compile(" (?=[(),.\\[])|(?<=[(.]) ");
  private static final Pattern PUNCTUATED = Pattern.compile("(?s).+[(),.\\[].*");

  /** With a minus each of these fits a narrower type than it does alone. */
  private static final Set<String> LEAST_INTEGERS = Set.of("2147483648", "9223372036854775808");

  /** The operators that the printer brackets as they need it. */
  private static final Set<String> UNBRACKETED = Set.of("+", "-", "*", "/", "%", "||");

  Typed unary(UnaryContext node) {
    String operator = node.operator.getText().toLowerCase(Locale.ROOT);
    if (operator.equals("!")) {
      return Typed.of(new Condition.Not(expressions.condition(node.value())));
    }
    if (operator.equals("-")
        && ExpressionBinder.core(node.value()) instanceof LiteralContext literal
        && LEAST_INTEGERS.contains(literal.getStart().getText())) {
      return Typed.of(Long.parseLong("-" + literal.getText()));
    }
    Operation operation =
        of(
            operator.equals("-") || operator.equals("+") ? operator : "prefix_" + operator,
            operator.equals("-") ? "- $1" : "(" + operator + " $1)",
            node.value());
    Typed result = operation.bind();
    // A plus takes away an affinity, but not a collation.
    return operator.equals("+")
        ? result.withShape(result.shape().without(Shape.Mark.AFFINITY))
        : binder.comparisons.computed(result);
  }

  Typed binary(BinaryContext node) {
    Precedence precedence = new Precedence(binder);
    precedence.check(node);
    if (precedence.beginsWithInterval(node)) {
      return of("+", "$1 + $2", node.value(1), node.value(0)).bind();
    }
    String written = node.operator.getText().toUpperCase(Locale.ROOT);
    String name =
        node.DIV() != null ? Operators.WHOLE_QUOTIENT : node.MOD() != null ? "%" : written;
    String sql = "$1 " + written + " $2";
    return of(
            name,
            UNBRACKETED.contains(written) ? sql : "(" + sql + ")",
            node.value(0),
            node.value(1))
        .bind();
  }

  /** LIKE, REGEXP and their kin, without a NOT. */
  Typed match(ValueContext subject, PredicateContext node, List<ValueContext> rest) {
    if (node instanceof LikeContext like) {
      new Precedence(binder).check(like);
    }
    String written =
        node instanceof LikeContext like
            ? (like.ILIKE() != null || like.getStart().getText().endsWith("*") ? "ILIKE" : "LIKE")
            : ((RegularContext) node).REGEXP() != null
                ? "REGEXP"
                : ((RegularContext) node).GLOB() != null
                    ? "GLOB"
                    : ((RegularContext) node).SIMILAR() != null ? "SIMILAR TO" : "SOUNDS LIKE";
    String name =
        switch (written) {
          case "LIKE" -> "~~";
          case "ILIKE" -> "~~*";
          case "REGEXP" -> "~";
          case "GLOB" -> "glob_operator";
          default -> written.toLowerCase(Locale.ROOT).replace(' ', '_');
        };
    String sql = "($1 " + written + " $2" + (rest.size() > 1 ? " ESCAPE $3)" : ")");
    return new Operation(
            binder, name, sql, expressions.values(rest).prepend(expressions.value(subject)))
        .bind();
  }

  Typed cast(ParserRuleContext operand, TypeNameContext type, List<CastWordContext> words) {
    Typed value = expressions.value(operand);
    String target =
        Vector.<ParserRuleContext>of(type)
            .appendAll(words)
            .map(OperatorBinder::spelt)
            .mkString(" ");
    Operation operation =
        new Operation(binder, "cast", "CAST($1 AS " + target + ")", Vector.of(value));
    if (target.equals("char binary") && binder.follows(Convention.TEXTS_NAME_THEMSELVES)) {
      return operation.bind(
          () ->
              binder
                  .casts
                  .convert(value, SqlType.TEXT)
                  .withShape(Shape.of(Domain.of(SqlType.TEXT).withCollation(Collation.PADDED))));
    }
    if (!words.isEmpty()
        && !target.matches("(un)?signed int(eger)?")
        && !(binder.follows(Convention.DYNAMIC_TYPING) && target.equals("unsigned big int"))) {
      return operation.opaque("a cast to " + target, Option.none());
    }
    TypeNames types = new TypeNames(binder);
    Option<Shape> shape =
        Rejection.attempt(() -> types.ofCast(type))
            .map(Shape::of)
            .filter(it -> !binder.follows(Convention.WEAK_TYPING));
    Typed result = operation.bind(() -> types.cast(value, type), shape);
    if (value.isNullLiteral() && result.type() == SqlType.BOOLEAN) {
      // This is how the printer writes the constant UNKNOWN.
      return result.withTerm(Macros.expand(result.term()));
    }
    // A cast to the type that a value has is the value, also as a key of GROUP BY.
    return !binder.follows(Convention.DYNAMIC_TYPING)
            && Macros.opened(result.term()) == value.term()
            && result.shape().equals(value.shape())
            && !(value.term() instanceof Term.Constant)
        ? value
        : result;
  }

  Typed recoded(RecodedContext node) {
    return of("convert using", "CONVERT($1 USING " + spelt(node.anyName()) + ")", node.expression())
        .bind();
  }

  Typed collated(CollatedContext node, Typed value) {
    Operation operation =
        new Operation(
            binder,
            "collate",
            "($1 COLLATE " + spelt(node.qualifiedName()) + ")",
            Vector.of(value));
    String name = binder.names.last(node.qualifiedName());
    return operation.bind(
        () -> {
          Shape shape =
              Shape.of(
                  Collations.apply(binder.profile, name, value.shape().domain(), warning -> {}));
          if (value.type() != SqlType.TEXT
              || shape.domain().collation() == Collation.PLAIN_CASELESS_PADDED
              || name.equals("default")
              || !(value.shape().keeps(StandIn.Likeness.ORDER)
                  || TextOrder.isNamed(value.shape()))) {
            throw Rejection.unsupported("the collation " + name + " on this value");
          }
          return value.withShape(
              value.shape().withDomain(shape.domain()).with(Shape.Mark.STATED_COLLATION));
        });
  }

  Typed atZone(AtZoneContext node) {
    return of("timezone", "($2 AT TIME ZONE $1)", node.value(1), node.value(0)).bind();
  }

  /** An index may be any expression, but a range must be of numbers. */
  Typed subscript(SubscriptContext node) {
    String index = node.BRACKETED().getText();
    if (index.matches("\\[[-\\d ]*:[-\\d ]*]")) {
      return of("subscript", "($1)" + index, node.value()).bind();
    }
    Typed array = expressions.value(node.value());
    if (!index.matches("\\[[-+*\\w.' ]+]") || node.value() instanceof SubscriptContext) {
      throw Rejection.unsupported("this subscript");
    }
    Typed place =
        Rejection.attempt(
                () ->
                    expressions.value(
                        Parsing.expression(
                            index.substring(1, index.length() - 1), binder.profile.lexis)))
            .getOrElseThrow(() -> Rejection.uncertain("this subscript"));
    return new Operation(binder, "subscript", "($1)[$2]", Vector.of(array, place)).bind();
  }

  /** The elements of an array. A cast around it would convert each from its own type. */
  Seq<Typed> elements(ArrayValueContext node) {
    if (node.expression().stream().anyMatch(it -> it.getStart().getType() == SqlParser.BRACKETED)) {
      throw Rejection.unsupported("an array of several dimensions");
    }
    Seq<Typed> elements = expressions.values(node.expression());
    boolean isCast =
        Parsing.above(ParserRuleContext.class, node)
            .find(it -> ExpressionBinder.core(it) != node)
            .exists(it -> it instanceof PostfixCastContext || it instanceof CastContext);
    if (isCast
        && elements
                .reject(Typed::isNullLiteral)
                .distinctBy(it -> it.type() == SqlType.INTEGER ? SqlType.DECIMAL : it.type())
                .size()
            > 1) {
      throw Rejection.unsupported("a cast of an ARRAY of several types");
    }
    return elements;
  }

  Typed array(ArrayValueContext node) {
    Seq<Typed> elements = elements(node);
    return new Operation(
            binder,
            "array_of",
            Operation.places(1, elements.size()).mkString("ARRAY[", ", ", "]"),
            elements)
        .bind();
  }

  Typed interval(IntervalContext node) {
    if (node.value() == null) {
      Typed text = new AtomBinder(binder, expressions.scope).text(node.STRING());
      return new Operation(binder, "cast", "INTERVAL $1", Vector.of(text))
          .bind(
              () -> binder.casts.convert(text, SqlType.INTERVAL),
              Option.of(Shape.of(SqlType.INTERVAL)));
    }
    String unit =
        Vector.ofAll(node.unit()).map(it -> it.getText().toUpperCase(Locale.ROOT)).mkString(" TO ");
    if (binder.follows(Convention.UNTYPED_LITERALS) && unit.matches("WEEK|QUARTER")) {
      throw Rejection.unsupported(unit + " after an interval, which the engine takes for an alias")
          .hinting("put the unit inside the quotes");
    }
    Operation operation = of("interval", "INTERVAL $1 " + unit, node.value());
    return operation.bind(
        () -> binder.profile.call("interval", operation.operands().prepend(Typed.of(unit))));
  }

  Typed extract(ExtractContext node) {
    String field =
        node.name() != null
            ? binder.names.of(node.name())
            : binder.profile.lexis.unquote(node.STRING().getText());
    if (!field.matches("\\w+")) {
      throw Rejection.invalid("a date has no field " + field);
    }
    Operation operation =
        of("extract", "EXTRACT(" + field.toUpperCase(Locale.ROOT) + " FROM $1)", node.expression());
    return operation.bind(
        () ->
            binder.profile.call(
                "extract", operation.operands().prepend(Typed.of(field.toLowerCase(Locale.ROOT)))));
  }

  Typed position(PositionContext node) {
    return of("strpos", "POSITION($2 IN $1)", node.value(1), node.value(0)).bind();
  }

  Typed substring(SubstringContext node) {
    Typed from = node.from == null ? Typed.of(1) : expressions.value(node.from);
    return Operation.call(
            binder,
            "substring",
            Vector.of(expressions.value(node.value(0)), from)
                .appendAll(Option.of(node.count).map(expressions::value)))
        .bind();
  }

  Typed trim(TrimContext node) {
    String name = node.LEADING() != null ? "ltrim" : node.TRAILING() != null ? "rtrim" : "trim";
    String ends =
        node.LEADING() != null ? "LEADING" : node.TRAILING() != null ? "TRAILING" : "BOTH";
    return node.characters == null
        ? of(name, name + "($1)", node.text).bind()
        : of(name, "TRIM(" + ends + " $2 FROM $1)", node.text, node.characters).bind();
  }

  private Operation of(String name, String sql, ParserRuleContext... operands) {
    return new Operation(binder, name, sql, expressions.values(List.of(operands)));
  }

  /** Some names and keywords as a template has them: in lower case, unless they are quoted. */
  static String spelt(ParserRuleContext node) {
    Seq<String> words = Parsing.tokens(node).map(Token::getText);
    String spaced =
        words
            .map(word -> PLAIN_WORD.matcher(word).matches() ? word.toLowerCase(Locale.ROOT) : word)
            .mkString(" ");
    String text = NEEDLESS_BLANK.matcher(spaced).replaceAll("");
    if (text.contains("$")
        || words.exists(it -> PUNCTUATED.matcher(it).matches() && !it.matches("\"[\\w.-]+\""))) {
      throw Rejection.unsupported("a name with $ or punctuation in this place");
    }
    return text;
  }
}
