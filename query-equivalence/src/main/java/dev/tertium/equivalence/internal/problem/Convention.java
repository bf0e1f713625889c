package dev.tertium.equivalence.internal.problem;

/** A way in which an engine's values depart from the core's. */
public enum Convention {
  DYNAMIC_TYPING,
  OVERFLOW_GIVES_NULL,
  SPECIAL_VALUES,
  ZERO_DATES,
  LOCALE_ORDER
}
