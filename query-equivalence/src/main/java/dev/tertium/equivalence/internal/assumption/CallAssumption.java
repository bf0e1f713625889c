package dev.tertium.equivalence.internal.assumption;

import dev.tertium.equivalence.Assumption.Kind;
import dev.tertium.sql.internal.dialect.Convention;
import dev.tertium.sql.internal.function.Conversion;
import dev.tertium.sql.internal.function.DateFunction;
import dev.tertium.sql.internal.function.Definition.Property;
import dev.tertium.sql.internal.function.Implicit;
import dev.tertium.sql.value.SqlType;
import dev.tertium.sql.value.Value;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;

/**
 * The calls that mean on an engine what they mean in the core only under an assumption. Without it,
 * a proof may know of such a call only that equal arguments give equal results.
 */
enum CallAssumption {
  INTEGER_OVERFLOW(Kind.IN_RANGE, "there is no overflow in %s") {
    @Override
    Seq<String> subjects(CallSite call) {
      return call.itselfIf(call.follows(Convention.DYNAMIC_TYPING) && call.mayOverflow());
    }
  },
  NULL_OUT_OF_RANGE(Kind.IN_RANGE, "there is no overflow in %s") {
    @Override
    Seq<String> subjects(CallSite call) {
      return call.itselfIf(
          (call.follows(Convention.OVERFLOW_GIVES_NULL) && call.is(Property.UNBOUNDED))
              || (call.follows(Convention.DYNAMIC_TYPING)
                  && call.term().type() == SqlType.FLOAT
                  && (call.is(Property.UNIFORM) || call.term().function().mayFail())));
    }

    @Override
    boolean givesNull() {
      return true;
    }
  },
  /**
   * The prover takes no arithmetic on floats for exact. A rounding keeps NaN, as it does any round
   * number.
   */
  NOT_A_NUMBER(Kind.FINITE, "there is no NaN or infinity in %s") {
    @Override
    Seq<String> subjects(CallSite call) {
      return call.sourcesIf(
          call.follows(Convention.SPECIAL_VALUES)
              && call.computesExactly()
              && call.takes(SqlType.DECIMAL)
              && !call.is(Property.ROUNDING),
          type -> type == SqlType.DECIMAL || type == SqlType.FLOAT);
    }
  },
  /** An infinite date keeps its place in the order when it is cut to a unit, or put in a zone. */
  INFINITE_DATE(Kind.FINITE, "there is no infinity in %s") {
    @Override
    Seq<String> subjects(CallSite call) {
      return call.sourcesIf(
          call.follows(Convention.SPECIAL_VALUES)
              && call.takesDates()
              && !(call.term().function() instanceof Conversion)
              && !call.is(Property.MONOTONE)
              && call.term().function() != DateFunction.TO_ZONE
              && call.term().function() != DateFunction.FROM_ZONE
              && call.computes(),
          SqlType::isTemporal);
    }

    @Override
    boolean givesNull() {
      return true;
    }
  },
  ZERO_DATE(Kind.FINITE, "there is no zero date in %s") {
    @Override
    Seq<String> subjects(CallSite call) {
      return call.sourcesIf(
          call.follows(Convention.ZERO_DATES) && call.takesDates() && call.computes(),
          SqlType::isTemporal);
    }

    @Override
    boolean givesNull() {
      return true;
    }
  },
  NEGATIVE_ZERO(Kind.FINITE, "there is no −0 in %s") {
    @Override
    Seq<String> subjects(CallSite call) {
      return call.itselfIf(
          call.follows(Convention.SPECIAL_VALUES)
              && call.takes(SqlType.FLOAT)
              && call.term().type() == SqlType.TEXT);
    }

    @Override
    String tag(CallSite call) {
      return call.origin();
    }
  },
  /** SQLite gives NULL for a sum of both infinities. No scalar call needs this. */
  INFINITE_SUM(Kind.FINITE, "there is no infinity in %s") {
    @Override
    Seq<String> subjects(CallSite call) {
      return Vector.empty();
    }
  },
  /** The places of a quotient or a root depend on those that its operands are written with. */
  PLACES_OF_QUOTIENT(Kind.ROUNDING, "it does not matter to how many places %s is rounded") {
    @Override
    Seq<String> subjects(CallSite call) {
      return call.itselfIf(
          call.takes(SqlType.DECIMAL)
              && call.term().type() == SqlType.DECIMAL
              && call.term().function().mayFail()
              && call.computes()
              && !call.computesExactly());
    }

    @Override
    String tag(CallSite call) {
      return call.lineage()
              .literals()
              .toVector()
              .map(it -> it instanceof Value.Decimal number ? number.exact().scale() : 0)
              .max()
              .getOrElse(0)
          + " "
          + call.lineage()
              .sources(type -> type == SqlType.DECIMAL)
              .map(it -> it.column().domain().scale().fold(it::toString, String::valueOf))
              .distinct()
              .sorted();
    }
  },
  TIME_ZONE(Kind.UTC, "the time zone for %s is UTC") {
    @Override
    Seq<String> subjects(CallSite call) {
      return call.argumentIf(call.is(Property.USES_TIME_ZONE));
    }
  },
  STATED_COLLATION(
      Kind.CODE_POINT_ORDER, "%s is ordered by code points where no collation is stated") {
    @Override
    Seq<String> subjects(CallSite call) {
      return call.argumentIf(
          call.follows(Convention.LOCALE_ORDER) && call.is(Property.STATES_COLLATION));
    }
  },
  /**
   * An integer column of SQLite can hold a fraction or a text, which arithmetic takes for a number.
   */
  LOOSE_COLUMN(Kind.DECLARED_TYPES, "there are only integers in %s") {
    @Override
    Seq<String> subjects(CallSite call) {
      return call.takes(SqlType.INTEGER) && !call.is(Property.IDENTITY)
          ? call.looseSources(SqlType.INTEGER)
          : Vector.empty();
    }
  },
  /** A cast to the type of a column converts what the column holds of other types. */
  LOOSE_CAST(Kind.DECLARED_TYPES, "there are only values of the declared type in %s") {
    @Override
    Seq<String> subjects(CallSite call) {
      return call.term().function() == Implicit.OF_DECLARED_TYPE
          ? call.looseSources(call.term().type())
          : Vector.empty();
    }
  };

  final Kind kind;

  /** What is assumed, with {@code %s} for the subjects. */
  final String statement;

  CallAssumption(Kind kind, String statement) {
    this.kind = kind;
    this.statement = statement;
  }

  /** The columns or expressions of which a call needs the assumption; none if it does not. */
  abstract Seq<String> subjects(CallSite call);

  /** Whether without the assumption the call can be NULL though no argument is. */
  boolean givesNull() {
    return false;
  }

  /** What else the result then depends on. Calls with other tags are other functions. */
  String tag(CallSite call) {
    return "";
  }
}
