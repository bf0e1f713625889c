package dev.tertium.sql.internal.scalar;

import dev.tertium.sql.value.SqlType;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** A function that says which types it takes and gives, so that its calls can be judged. */
public interface TypedFunction {
  /** UNKNOWN stands for any type, and no types at all for any arguments. */
  Seq<SqlType> parameters();

  /** None stands for the type of the first argument. */
  Option<SqlType> result();
}
