package dev.opaline.litmus.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.litmus.bounds.Deadline;
import dev.opaline.litmus.language.Parser;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Examples 3.3 and 3.4. The events are lettered in the order of the text. */
class LiftingTest {
  @Test
  void relaxedTransactionIsAtomicOnlyToTransactions() {
    assertThat(liftedReadsFrom("""
        shared x, y, z, u
        thread T1 { atomic isolated { x = 1; u = 1 } }
        thread T2 { c = y; d = x }
        thread T3 { atomic relaxed { y = 1; z = 1; g = u } }
        exists T2.c == 1 && T2.d == 1 && T3.g == 1
        """)).isEqualTo("a>defg b>defg e>c");
  }

  @ParameterizedTest
  @CsvSource({
    "isolated, isolated, a>efij b>efij c>efij d>efij g>abcd h>abcd",
    "isolated, relaxed,  a>efij b>efij c>efij d>efij g>abcd h>abcd",
    "relaxed,  isolated, a>fij b>eij c>eij d>ij g>bc h>d",
    "relaxed,  relaxed,  a>fij b>eij c>ij d>ij g>c h>d"
  })
  void parentAndChild(String outer, String inner, String edges) {
    assertThat(liftedReadsFrom("""
        shared x, y, z, u
        thread T1 { atomic %s { x = 1; atomic %s { y = 1; c = z }; d = u } }
        thread T2 { e = y; f = x; z = 1; u = 1 }
        thread T3 { atomic relaxed { i = y } }
        thread T4 { atomic isolated { j = x } }
        exists T1.c == 1 && T1.d == 1 && T2.e == 1 && T2.f == 1 && T3.i == 1 && T4.j == 1
        """.formatted(outer, inner))).isEqualTo(edges);
  }

  private static String liftedReadsFrom(String source) {
    List<Execution> executions = new ArrayList<>();
    Candidates.visit(
        Sources.testOf(Parser.parse(source), 0),
        new Budget(new Deadline(Duration.ofMinutes(10))),
        candidate -> executions.add(candidate.execution()));
    assertThat(executions).hasSize(1);
    Execution x = executions.get(0);
    Relation lifted = new Lifting(x).lift(x.rfe());
    List<String> rows = new ArrayList<>();
    Relation.members(lifted.inverse().image(x.present()))
        .forEach(from -> rows.add(letters(1L << from) + ">" + letters(lifted.successors(from))));
    return String.join(" ", rows);
  }

  /** The first four events are the initial writes. */
  private static String letters(long events) {
    return Relation.members(events >> 4)
        .collect(
            StringBuilder::new,
            (text, event) -> text.append((char) ('a' + event)),
            StringBuilder::append)
        .toString();
  }
}
