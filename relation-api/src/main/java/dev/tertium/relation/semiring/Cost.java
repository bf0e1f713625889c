package dev.tertium.relation.semiring;

import io.vavr.control.Option;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** An exact decimal or ∞, which is above every decimal. 1.5 and 1.50 are the same cost. */
public final class Cost implements Comparable<Cost> {
  /** The cost of what cannot be had. */
  public static final Cost INFINITE = new Cost(Option.none());

  /** The cost 0. */
  public static final Cost FREE = of(0);

  private final Option<BigDecimal> amount;

  private Cost(Option<BigDecimal> amount) {
    this.amount = amount;
  }

  /** A finite cost. */
  public static Cost of(BigDecimal amount) {
    return new Cost(Option.some(amount.stripTrailingZeros()));
  }

  /** A finite cost. */
  public static Cost of(long amount) {
    return of(BigDecimal.valueOf(amount));
  }

  /** The amount, unless the cost is infinite. */
  public Option<BigDecimal> amount() {
    return amount;
  }

  /** The cost of paying both. */
  public Cost add(Cost other) {
    return amount.flatMap(a -> other.amount.map(b -> of(a.add(b)))).getOrElse(INFINITE);
  }

  @Override
  public int compareTo(Cost other) {
    return amount.isDefined() && other.amount.isDefined()
        ? amount.get().compareTo(other.amount.get())
        : Boolean.compare(amount.isEmpty(), other.amount.isEmpty());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cost cost && amount.equals(cost.amount);
  }

  @Override
  public int hashCode() {
    return amount.hashCode();
  }

  @Override
  public String toString() {
    return amount.map(BigDecimal::toPlainString).getOrElse("∞");
  }
}
