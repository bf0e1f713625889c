package dev.tertium.equivalence.internal.prover.algebra;

import io.vavr.Tuple2;
import io.vavr.collection.Array;
import io.vavr.collection.HashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/**
 * Values for the variables of a scope, found by matching its tables with rows that exist.
 *
 * @param rows the rows that were used
 */
public record RowMatch(Seq<Expr> values, Seq<Expr> rows) {
  /** More combinations of rows than this are not tried. */
  private static final int MOST = 64;

  private record Partial(Map<Expr, Expr> values, Seq<Expr> rows) {}

  /**
   * The matches of a scope's guard with some {@link Op#MEMBER} formulas.
   *
   * @param positions the values to try for an integer that no table gives
   */
  public static Seq<RowMatch> all(
      Algebra algebra, OpenBinder scope, Seq<Expr> rows, Seq<Expr> positions) {
    Seq<Partial> matches = Array.of(new Partial(HashMap.empty(), Array.empty()));
    Seq<Expr> open = scope.variables();
    // Patterns with a bare variable come first, since the others may only repeat what they bind.
    for (Expr pattern :
        scope
            .guard()
            .conjuncts()
            .filter(part -> part.op == Op.MEMBER)
            .sortBy(part -> !part.args.exists(scope.variables()::contains))) {
      Map<Expr, Integer> binds =
          open.flatMap(v -> position(algebra, scope, pattern, v).map(i -> new Tuple2<>(v, i)))
              .toLinkedMap(pair -> pair);
      open = open.removeAll(binds.keySet());
      if (!binds.isEmpty()) {
        Seq<Expr> candidates = rows.filter(row -> row.label.equals(pattern.label));
        matches =
            matches
                .flatMap(
                    match ->
                        candidates.map(
                            row ->
                                new Partial(
                                    match.values.merge(
                                        binds.map(
                                            (v, i) ->
                                                new Tuple2<>(
                                                    v,
                                                    solve(algebra, pattern.arg(i), row.arg(i), v)
                                                        .get()))),
                                    match.rows.append(row))))
                .take(MOST);
      }
    }
    for (Expr variable : open.filter(v -> v.sort.equals(Sort.INTEGER) && !v.name().nullable())) {
      matches =
          matches
              .flatMap(
                  match ->
                      positions.map(
                          it -> new Partial(match.values.put(variable, it), match.rows.append(it))))
              .take(MOST);
    }
    return matches.flatMap(
        match ->
            Option.sequence(
                    scope
                        .variables()
                        .map(v -> match.values.get(v).filter(value -> v.sort.includes(value.sort))))
                .map(values -> new RowMatch(values, match.rows)));
  }

  /** The part of a pattern's key that gives a variable its value without help from the others. */
  private static Option<Integer> position(
      Algebra algebra, OpenBinder scope, Expr pattern, Expr variable) {
    return pattern.args.indexWhereOption(
        part ->
            solve(algebra, part, algebra.number(0), variable)
                .exists(value -> !value.mentionsAny(scope.variables())));
  }

  private static Option<Expr> solve(Algebra algebra, Expr side, Expr value, Expr variable) {
    return side.equals(variable)
        ? Option.of(value)
        : algebra.polynomials.solve(side, value, variable);
  }
}
