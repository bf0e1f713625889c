package dev.tertium.sql.internal.plan;

/** A place in each {@link Run} where one node of the plan keeps a T. */
@SuppressWarnings("UnusedTypeParameter") // It types what Run.get gives.
record RunSlot<T>(int index) {}
