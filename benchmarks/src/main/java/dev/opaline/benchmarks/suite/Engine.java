package dev.opaline.benchmarks.suite;

import dev.opaline.GlobalLock;
import dev.opaline.Stm;
import dev.opaline.adaptive.Adaptive;
import dev.opaline.benchmarks.suite.Contender.Role;
import dev.opaline.sva.Sva;
import dev.opaline.tl2.Tl2;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Opaline's engines. The first is the subject of the tables. The factories are lambdas, since a
 * method reference would load its engine even beside an earlier release's core.
 */
@SuppressWarnings("ImmutableEnumChecker") // The factories hold no state.
public enum Engine {
  ADAPTIVE(() -> Adaptive.create()),
  TL2(() -> Tl2.create()),
  GLOBAL_LOCK(() -> GlobalLock.create()),
  SVA(() -> Sva.create());

  private final Supplier<Stm> factory;

  Engine(Supplier<Stm> factory) {
    this.factory = factory;
  }

  /** Those that join every suite. SVA needs declarations to show what it is for. */
  public static List<String> general() {
    return Stream.of(values()).filter(each -> each != SVA).map(Engine::label).toList();
  }

  /** The columns of a suite that sets the general engines beside these others. */
  public static List<Contender> beside(Contender... others) {
    return Stream.concat(
            general().stream().map(name -> new Contender(name, Role.SUBJECT)), Stream.of(others))
        .toList();
  }

  public static Optional<Engine> named(String contender) {
    return Stream.of(values()).filter(each -> each.label().equals(contender)).findFirst();
  }

  /**
   * Makes a memory on the engine of this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Stm create(String contender) {
    return named(contender)
        .orElseThrow(() -> new IllegalArgumentException("No contender is named " + contender))
        .factory
        .get();
  }

  /** The name of its module. */
  public String module() {
    return this == GLOBAL_LOCK ? "dev.opaline" : "dev.opaline." + label();
  }

  private String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
