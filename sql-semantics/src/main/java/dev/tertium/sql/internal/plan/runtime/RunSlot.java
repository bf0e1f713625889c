package dev.tertium.sql.internal.plan.runtime;

/** A place in each {@link Run} where one node of the plan keeps a T. */
@SuppressWarnings("UnusedTypeParameter") // It types what Run.get gives.
public record RunSlot<T>(int index) {}
