package dev.tertium.equivalence.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import dev.tertium.equivalence.internal.problem.Deadline;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class Z3Test {
  private static Deadline ample() {
    return Deadline.after(Duration.ofMinutes(1));
  }

  /** Twenty pigeons in nineteen holes, which takes a solver longer than anybody will wait. */
  private static Status pigeons(Context z3, int work) {
    Solver solver = Z3.solver(z3, work);
    for (int pigeon = 0; pigeon < 20; pigeon++) {
      BoolExpr[] holes = new BoolExpr[19];
      for (int hole = 0; hole < holes.length; hole++) {
        holes[hole] = z3.mkBoolConst(pigeon + " in " + hole);
        for (int other = 0; other < pigeon; other++) {
          solver.add(
              new BoolExpr[] {
                z3.mkNot(z3.mkAnd(holes[hole], z3.mkBoolConst(other + " in " + hole)))
              });
        }
      }
      solver.add(new BoolExpr[] {z3.mkOr(holes)});
    }
    return solver.check();
  }

  @Test
  void workIsLimited() {
    assertThat(Z3.inFreshContext(ample(), z3 -> pigeons(z3, 10_000)))
        .containsExactly(Status.UNKNOWN);
  }

  @Test
  void aDeadlineStopsTheSolverAndSparesTheNextUser() {
    Z3.inSharedContext(ample(), Context::mkTrue);
    Either<String, Status> stopped =
        Z3.inSharedContext(
            Deadline.after(Duration.ofMillis(300)), z3 -> pigeons(z3, Integer.MAX_VALUE));
    assertThat(stopped.getOrElse(Status.UNKNOWN)).isEqualTo(Status.UNKNOWN);
    assertThat(Z3.inSharedContext(ample(), z3 -> Z3.solver(z3, 1000).check()))
        .containsExactly(Status.SATISFIABLE);
  }

  @Test
  void sharedContextsAreReusedAndRetired() {
    Seq<Context> lent = Vector.fill(200, () -> Z3.inSharedContext(ample(), z3 -> z3).get());
    assertThat(lent.distinct().size()).isBetween(2, 20);
  }
}
