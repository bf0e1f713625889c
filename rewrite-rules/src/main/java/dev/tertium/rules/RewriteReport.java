package dev.tertium.rules;

/**
 * How far a test of a rewrite went that found no fault.
 *
 * @param generated how many queries the rewrite was given
 * @param changed how many different ones it changed
 * @param proved how many of those were checked, and proved equivalent to their results
 * @param tested how many were checked, but only on databases
 */
public record RewriteReport(int generated, int changed, int proved, int tested) {
  @Override
  public String toString() {
    return "%d queries generated, %d changed; of %d checked, %d proved and %d only tested"
        .formatted(generated, changed, proved + tested, proved, tested);
  }
}
