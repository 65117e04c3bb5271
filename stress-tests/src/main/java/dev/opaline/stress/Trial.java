package dev.opaline.stress;

import dev.opaline.stress.scenario.Engine;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestList;

/**
 * One test: a scenario on an engine.
 *
 * @param scenario the full name of its class
 */
record Trial(String scenario, Engine engine) {
  static List<Trial> all() {
    return TestList.tests().stream()
        .sorted()
        .flatMap(scenario -> Stream.of(Engine.values()).map(engine -> new Trial(scenario, engine)))
        .toList();
  }

  /** The test that a fork ran. */
  static Trial of(TestResult result) {
    return new Trial(
        result.getName(),
        Stream.of(Engine.values())
            .filter(engine -> result.getConfig().jvmArgs.contains(engine.jvmOption()))
            .findFirst()
            .orElseThrow());
  }

  /** Such as {@code WriteSkew.OnSva}. */
  String name() {
    return scenario.substring(scenario.lastIndexOf('.') + 1) + ".On" + engine.title();
  }
}
