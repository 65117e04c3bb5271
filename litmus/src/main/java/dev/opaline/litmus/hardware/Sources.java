package dev.opaline.litmus.hardware;

import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.Program.Code;
import dev.opaline.litmus.language.Program.Named;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Makes a test of a {@code .tm} program. */
public final class Sources {
  private Sources() {}

  public static Test testOf(Program program) {
    List<List<Test.Code>> fates = IntStream.range(0, 1 << program.transactions().size())
        .mapToObj(aborting -> fates(program, aborting))
        .distinct()
        .map(named -> program.threads().stream()
            .<Test.Code>map(code ->
                tracer -> new SourceThread(program, code.name(), named, tracer).run(code.body()))
            .toList())
        .toList();
    return new Test(
        program.shared(),
        program.threads().stream().map(Code::name).toList(),
        fates,
        program.exists(),
        Map.of());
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
