package dev.tertium.engines;

import dev.tertium.sql.Diagnostic;

/** What came of trying a property on one case. */
record Outcome(Kind kind, String detail) {
  enum Kind {
    /** The property was put to the test, and holds. */
    HOLDS,
    /** Tertium refuses the case as unsupported. */
    UNSUPPORTED,
    /** The engine refuses the case, or raises an error; and so does Tertium, if it was asked. */
    ENGINE_ERROR,
    /** The engine refuses the case, or raises an error, where Tertium gives rows. */
    ENGINE_ERROR_ONLY,
    /** The case does not put the property to the test. */
    VACUOUS,
    /** Tertium raises an error in a part of the query that the engine was free to leave out. */
    ORDER_OF_EVALUATION,
    /** The engine gives another result once its optimiser is told to leave subqueries alone. */
    CONTRADICTION,
    /** The two queries differ, and were neither proved equal nor refuted. */
    UNDECIDED,
    /**
     * The two queries differ, and were proved equal under an assumption that the rows may break.
     */
    ASSUMED,
    WRONG_RESULT,
    WRONGLY_INVALID,
    WRONG_ERROR,
    FALSE_PROOF,
    FALSE_COUNTEREXAMPLE,
    CRASH;

    boolean isFault() {
      return compareTo(WRONG_RESULT) >= 0;
    }

    Outcome with(Object detail) {
      return new Outcome(this, detail.toString());
    }
  }

  /** Tertium's refusal of what the engine runs. */
  static Outcome of(Diagnostic refusal) {
    Kind kind =
        switch (refusal.kind()) {
          case UNSUPPORTED -> Kind.UNSUPPORTED;
          case INVALID -> Kind.WRONGLY_INVALID;
          case FAILED -> Kind.WRONG_ERROR;
        };
    return kind.with(refusal.message());
  }
}
