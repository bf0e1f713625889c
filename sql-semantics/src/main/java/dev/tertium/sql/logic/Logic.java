package dev.tertium.sql.logic;

/** The two instances of {@link Sem} by name, for where the type of truth values does not matter. */
public enum Logic {
  /** SQL's own logic, {@link Sem3}. */
  THREE_VALUED,
  /** Boolean logic, {@link Sem2}. */
  TWO_VALUED;

  /** The instance. */
  public Sem<?> sem() {
    return this == THREE_VALUED ? Sem3.INSTANCE : Sem2.INSTANCE;
  }
}
