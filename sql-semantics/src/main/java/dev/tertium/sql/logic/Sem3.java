package dev.tertium.sql.logic;

/** Kleene's strong three-valued logic, which is SQL's. */
public enum Sem3 implements Sem<Truth> {
  /** The logic. */
  INSTANCE;

  @Override
  public Truth btrue() {
    return Truth.TRUE;
  }

  @Override
  public Truth bfalse() {
    return Truth.FALSE;
  }

  @Override
  public Truth bmaybe() {
    return Truth.UNKNOWN;
  }

  @Override
  public Truth band(Truth a, Truth b) {
    return a.compareTo(b) <= 0 ? a : b;
  }

  @Override
  public Truth bor(Truth a, Truth b) {
    return a.compareTo(b) >= 0 ? a : b;
  }

  @Override
  public Truth bneg(Truth a) {
    return switch (a) {
      case TRUE -> Truth.FALSE;
      case UNKNOWN -> Truth.UNKNOWN;
      case FALSE -> Truth.TRUE;
    };
  }
}
