package dev.tertium.sql.logic;

/** Boolean logic, in which whatever a predicate says of a NULL is false. */
public enum Sem2 implements Sem<Boolean> {
  /** The logic. */
  INSTANCE;

  @Override
  public Boolean btrue() {
    return true;
  }

  @Override
  public Boolean bfalse() {
    return false;
  }

  @Override
  public Boolean bmaybe() {
    return false;
  }

  @Override
  public Boolean band(Boolean a, Boolean b) {
    return a && b;
  }

  @Override
  public Boolean bor(Boolean a, Boolean b) {
    return a || b;
  }

  @Override
  public Boolean bneg(Boolean a) {
    return !a;
  }
}
