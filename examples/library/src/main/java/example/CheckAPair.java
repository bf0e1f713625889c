package example;

import dev.tertium.equivalence.Checker;
import dev.tertium.equivalence.Verdict;

/** Asks whether NOT IN and NOT EXISTS agree. */
public final class CheckAPair {
  private CheckAPair() {}

  public static void main(String[] none) {
    System.out.println(answer("CREATE TABLE r (a INT); CREATE TABLE s (b INT)"));
  }

  /** A counterexample as INSERT statements, or else the name of the verdict. */
  static String answer(String schema) {
    String left = "SELECT a FROM r WHERE a NOT IN (SELECT b FROM s)";
    String right = "SELECT a FROM r WHERE NOT EXISTS (SELECT * FROM s WHERE b = a)";
    Verdict verdict = Checker.standard().check(schema, left, right);
    return verdict instanceof Verdict.Different different
        ? different.counterexample().script()
        : verdict.name();
  }
}
