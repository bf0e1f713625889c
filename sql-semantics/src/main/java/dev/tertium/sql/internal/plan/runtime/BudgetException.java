package dev.tertium.sql.internal.plan.runtime;

/** A run has spent its budget. Unlike an error of SQL, this says nothing about the query. */
public final class BudgetException extends RuntimeException {
  private static final long serialVersionUID = 1;

  BudgetException(String cause) {
    super(cause, null, false, false);
  }
}
