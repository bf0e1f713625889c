package dev.tertium.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TertiumTest {
  @Test
  void completionKnowsTheCommandsAndTheirOptions() {
    assertThat(Invocation.of("completion").out())
        .contains("complete -F", "optimize", "--certificate");
  }

  @Test
  void theLauncherListsTheClassesOfCommandsThatWork() {
    assertThat(
            ClassListRun.commands().map(it -> Invocation.of(it.toJavaArray(String[]::new)).exit()))
        .containsOnly(0, 1);
  }

  @Test
  void printsItsVersion() {
    Invocation run = Invocation.of("--version");
    assertThat(run.exit()).isZero();
    assertThat(run.out()).startsWith("tertium ");
  }

  @Test
  void misuseIsInvalidInput() {
    for (Invocation run : List.of(Invocation.of(), Invocation.of("--nonsense"))) {
      assertThat(run.exit()).isEqualTo(2);
      assertThat(run.out()).isEmpty();
      assertThat(run.err()).startsWith("error: ").contains("tertium --help");
    }
  }

  @Test
  void translateRefusesToDropALock() {
    for (String query :
        new String[] {
          "SELECT a FROM t FOR UPDATE", "SELECT * FROM (SELECT a FROM t FOR SHARE) u"
        }) {
      Invocation run = Invocation.of("translate", "--to", "2vl", query);
      assertThat(run.exit()).isEqualTo(3);
      assertThat(run.out()).isEmpty();
      assertThat(run.err()).contains("locking clause", "<query>:1:" + (query.indexOf("FOR") + 1));
    }
    assertThat(Invocation.of("translate", "--to", "2vl", "SELECT 'FOR UPDATE'").exit()).isZero();
  }
}
