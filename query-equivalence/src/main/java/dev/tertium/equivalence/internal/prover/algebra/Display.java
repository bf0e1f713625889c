package dev.tertium.equivalence.internal.prover.algebra;

import dev.tertium.sql.internal.macro.Opaque;
import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
import java.math.BigDecimal;
import java.util.IdentityHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Shows an expression in mathematical notation. */
public final class Display {
  private static final int LONGEST = 1500;
  private static final Pattern ARGUMENT = Pattern.compile("\\$([1-9]\\d{0,3})");

  private final StringBuilder text = new StringBuilder();
  private final IdentityHashMap<Expr, String> names = new IdentityHashMap<>();
  private final java.util.Map<String, Integer> hints = new java.util.HashMap<>();
  private int binders;

  private Display() {}

  public static String of(Expr expr) {
    return new Display().line(expr);
  }

  /** Some expressions, in which different free variables have different names. */
  public static Seq<String> together(Seq<Expr> expressions) {
    return expressions.toVector().map(new Display()::line);
  }

  private String line(Expr expr) {
    text.setLength(0);
    binders = 0;
    show(expr);
    return text.length() > LONGEST ? text.substring(0, LONGEST) + " …" : text.toString();
  }

  private String freeName(Expr variable) {
    String hint = variable.name().hint().isEmpty() ? "w" : variable.name().hint();
    int earlier = hints.merge(hint, 1, Integer::sum);
    return earlier == 1 ? hint : hint + "_" + earlier;
  }

  private void show(Expr expr) {
    if (text.length() > LONGEST) {
      return;
    }
    Runnable layout =
        switch (expr.op) {
          case AND -> () -> list(expr.isTrue() ? "true" : "", readable(expr.args), " ∧ ", "");
          case OR -> () -> list(expr.isFalse() ? "(false" : "(", expr.args, " ∨ ", ")");
          case NOT -> () -> negation(expr.arg(0));
          case IS_NULL -> () -> list("", expr.args, "", " is NULL");
          case SAME -> () -> list("", expr.args.sortBy(Expr::isConstant), " ≡ ", "");
          case LESS -> () -> list("", expr.args, " < ", "");
          case CALL -> () -> call((FunctionLabel) expr.label, expr.args);
          case HOLDS, FIELD, MEMBER -> () -> list(expr.label + "(", expr.args, ", ", ")");
          case VARIABLE -> () -> text.append(names.computeIfAbsent(expr, this::freeName));
          case CONSTANT ->
              () ->
                  text.append(
                      expr.sort.type() == SqlType.TEXT ? "'" + expr.label + "'" : expr.label);
          case IF -> () -> list("if(", expr.args, ", ", ")");
          case POLYNOMIAL ->
              () ->
                  list(
                      expr.args.size() > 1 ? "(" : "",
                      expr.args,
                      " + ",
                      expr.args.size() > 1 ? ")" : "");
          case PRODUCT -> () -> product((BigDecimal) expr.label, expr.args);
          case EXISTS -> () -> binder("∃", expr, () -> show(expr.args.last()));
          case SUM -> () -> binder("Σ", expr, () -> product(BigDecimal.ONE, expr.body()));
          case PICK -> () -> binder(expr.label + " ", expr, () -> show(expr.body().head()));
          case FOLD -> () -> binder(expr.label + " ", expr, () -> show(expr.args.last()));
        };
    layout.run();
  }

  /** An opaque function is shown as its SQL. One that the engine applies unasked has none. */
  private void call(FunctionLabel label, Seq<Expr> arguments) {
    if (!(label.function() instanceof Opaque opaque) || opaque.sql().equals("$1")) {
      list(label.function() instanceof Opaque ? "converted(" : label + "(", arguments, ", ", ")");
      return;
    }
    Matcher place = ARGUMENT.matcher(opaque.sql());
    int end = 0;
    for (; place.find(); end = place.end()) {
      int number = Integer.parseInt(place.group(1));
      list(opaque.sql().substring(end, place.start()), arguments.slice(number - 1, number), "", "");
    }
    text.append(opaque.sql().substring(end));
  }

  /** Tables first, then the rest from short to long. */
  private static Seq<Expr> readable(Seq<Expr> conjuncts) {
    return conjuncts.sortBy(part -> part.op == Op.MEMBER ? 0 : part.size);
  }

  private void negation(Expr atom) {
    switch (atom.op) {
      case IS_NULL -> list("", atom.args, "", " is not NULL");
      case SAME -> list("", atom.args.sortBy(Expr::isConstant), " ≢ ", "");
      case LESS -> list("", atom.args, " ≥ ", "");
      default -> list("¬", Array.of(atom), "", "");
    }
  }

  private void product(BigDecimal coefficient, Seq<Expr> guardAndFactors) {
    Expr guard = guardAndFactors.head();
    boolean bare = guard.isTrue() && guardAndFactors.size() == 1;
    String separator = "";
    if (bare || coefficient.compareTo(BigDecimal.ONE) != 0) {
      text.append(coefficient.toPlainString());
      separator = "·";
    }
    if (!guard.isTrue()) {
      list(separator + "[", Array.of(guard), "", "]");
      separator = "·";
    }
    list(guardAndFactors.size() > 1 ? separator : "", guardAndFactors.tail(), "·", "");
  }

  private void binder(String symbol, Expr expr, Runnable body) {
    if (expr.op == Op.SUM && expr.bound == 0) {
      body.run();
      return;
    }
    expr.variables().forEach(variable -> names.put(variable, "x" + ++binders));
    list("(" + symbol, expr.variables(), ",", ". ");
    body.run();
    text.append(')');
  }

  private void list(String open, Seq<Expr> parts, String separator, String close) {
    text.append(open);
    for (int i = 0; i < parts.size(); i++) {
      text.append(i == 0 ? "" : separator);
      show(parts.get(i));
    }
    text.append(close);
  }
}
