package dev.opaline.litmus.hardware;

import dev.opaline.litmus.language.Liveness;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.Program.Code;
import dev.opaline.litmus.language.Program.Named;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes a test of a {@code .tm} program. */
public final class Sources {
  private Sources() {}

  /** Takes how often a loop may go round. */
  public static Test testOf(Program program, int rounds) {
    List<List<Test.Code>> fates = IntStream.range(0, 1 << program.transactions().size())
        .mapToObj(aborting -> fates(program, aborting))
        .distinct()
        .map(named -> program.threads().stream()
            .map(code -> codeOf(program, code, rounds, named))
            .toList())
        .toList();
    return new Test(
        program.shared(),
        program.threads().stream().map(Code::name).toList(),
        fates,
        program.exists(),
        Optional.empty(),
        Map.of());
  }

  private static Test.Code codeOf(
      Program program, Code code, int rounds, Map<String, Transaction> named) {
    Liveness liveness = new Liveness(code.body(), program.observed(code));
    return tracer ->
        new SourceThread(program, code.name(), liveness, rounds, named, tracer).run(code.body());
  }

  private static Map<String, Transaction> fates(Program program, int aborting) {
    Map<String, Transaction> named = new HashMap<>();
    for (Named each : program.transactions()) {
      boolean aborted = (aborting >> named.size() & 1) != 0;
      named.put(
          each.name(),
          new Transaction(
              each.name(), each.kind(), each.parent().map(named::get).orElse(null), aborted));
    }
    return named;
  }
}
