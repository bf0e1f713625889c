package dev.tertium.sql.internal.algebra;

import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/** The operators of the algebra. Each has a symbol, given first, and spellings in ASCII. */
public sealed interface AlgebraOperator {
  /** The ways to write it, with a space between the tokens of one. */
  Seq<String> spellings();

  /** The operators that stand before one operand. */
  enum Unary implements AlgebraOperator {
    SELECT("σ", "sigma"),
    PROJECT("π", "Π", "pi"),
    RENAME("ρ", "rho"),
    GROUP("γ", "gamma"),
    SORT("τ", "tau"),
    DEDUPLICATE("δ", "∂", "delta");

    private final Seq<String> spellings;

    Unary(String... spellings) {
      this.spellings = Vector.of(spellings);
    }

    @Override
    public Seq<String> spellings() {
      return spellings;
    }
  }

  /** The operators that stand between two. All associate to the left. */
  enum Binary implements AlgebraOperator {
    UNION(1, "∪", "union"),
    DIFFERENCE(1, "-", "∖", "\\", "except", "minus"),
    INTERSECTION(2, "∩", "intersect"),
    PRODUCT(3, "×", "⨯", "x", "cross join"),
    DIVISION(3, "÷", "/", "divide"),
    JOIN(3, "⋈", "⨝", "join", "inner join", "natural join"),
    LEFT_JOIN(3, "⟕", "left join", "left outer join"),
    RIGHT_JOIN(3, "⟖", "right join", "right outer join"),
    FULL_JOIN(3, "⟗", "full join", "full outer join"),
    LEFT_SEMIJOIN(3, "⋉", "semi join", "left semi join"),
    RIGHT_SEMIJOIN(3, "⋊", "right semi join"),
    ANTIJOIN(3, "▷", "⊳", "anti join", "anti semi join");

    final int precedence;
    private final Seq<String> spellings;

    Binary(int precedence, String... spellings) {
      this.precedence = precedence;
      this.spellings = Vector.of(spellings);
    }

    @Override
    public Seq<String> spellings() {
      return spellings;
    }

    boolean takesCondition() {
      return compareTo(JOIN) >= 0;
    }
  }
}
