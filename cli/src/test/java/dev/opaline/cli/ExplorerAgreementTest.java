package dev.opaline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.explorer.Exploration;
import dev.opaline.explorer.Explorer;
import dev.opaline.explorer.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writes seeded random programs both in the litmus language and in Java, and compares outcomes. */
class ExplorerAgreementTest {
  private static final int PROGRAMS = Integer.getInteger("programs", 100);
  private static final List<String> SHARED = List.of("x", "y", "z");

  @TempDir
  Path folder;

  private record Code(String text, BiConsumer<World, Map<String, Long>> java) {}

  private record World(Stm stm, Map<String, LongRef> refs) {}

  private static final class Abort extends RuntimeException {}

  @Test
  void theExplorerReachesExactlyTheOutcomesOfLitmusOnAtomic() throws IOException {
    int withSeveralOutcomes = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Random random = new Random(seed);
      List<Code> threads = Stream.generate(() -> sequence(random, 3, () -> block(random, 0)))
          .limit(2 + random.nextInt(2))
          .toList();
      String text = IntStream.range(0, threads.size())
          .mapToObj(i -> "thread T%d {\n%s\n}\n".formatted(i, threads.get(i).text))
          .collect(Collectors.joining("", "shared x, y, z\n", ""));
      Set<String> explored = explore(threads);
      assertThat(explored).as(text).isEqualTo(onAtomic(text));
      withSeveralOutcomes += explored.size() > 2 ? 1 : 0;
    }
    assertThat(withSeveralOutcomes).isGreaterThan(PROGRAMS / 3);
  }

  private Set<String> onAtomic(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("program.tm"), text);
    Invocation answer = Invocation.opaline("litmus", file, "--on", "atomic");
    assertThat(answer.status()).as(answer.err()).isZero();
    return answer
        .out()
        .lines()
        .map(String::strip)
        .filter(line -> line.matches("([\\w.]+ = \\d+(, )?){3,}"))
        .collect(Collectors.toSet());
  }

  private static Set<String> explore(List<Code> threads) {
    Set<String> outcomes = new HashSet<>();
    Exploration done = Explorer.explore(run -> {
      World world = new World(
          run.stm(),
          SHARED.stream().collect(Collectors.toMap(n -> n, n -> run.stm().longRef(0))));
      Map<String, Long> state = new TreeMap<>();
      run.inParallel(IntStream.range(0, threads.size())
          .mapToObj(i -> (Task) () -> {
            Map<String, Long> registers = new HashMap<>();
            threads.get(i).java.accept(world, registers);
            registers.values().removeIf(value -> value == 0);
            registers.forEach((name, value) -> state.put("T" + i + "." + name, value));
          })
          .toList());
      world.refs.forEach((name, ref) -> state.put(name, ref.get()));
      outcomes.add(state.entrySet().stream()
          .map(each -> each.getKey() + " = " + each.getValue())
          .collect(Collectors.joining(", ")));
    });
    assertThat(done.complete()).isTrue();
    return outcomes;
  }

  private static Code sequence(Random random, int most, Supplier<Code> parts) {
    List<Code> all = Stream.generate(parts).limit(1 + random.nextInt(most)).toList();
    return new Code(
        all.stream().map(Code::text).collect(Collectors.joining("\n")),
        (world, registers) -> all.forEach(code -> code.java.accept(world, registers)));
  }

  private static Code block(Random random, int depth) {
    Code body = sequence(random, 3, () -> statement(random, depth + 1));
    return new Code("atomic {\n" + body.text + "\n}", (world, registers) -> {
      try {
        registers.putAll(world.stm.compute(tx -> {
          Map<String, Long> copy = new HashMap<>(registers);
          body.java.accept(world, copy);
          return copy;
        }));
      } catch (Abort rolledBack) {
        // The block has no effect, not even on registers.
      }
    });
  }

  private static Code statement(Random random, int depth) {
    String variable = SHARED.get(random.nextInt(SHARED.size()));
    String register = "r" + random.nextInt(2);
    int kind = random.nextInt(depth < 3 ? 12 : 9);
    if (kind < 4) {
      return new Code(
          register + " = " + variable,
          (world, registers) -> registers.put(register, world.refs.get(variable).get()));
    }
    if (kind < 8) {
      int amount = 1 + random.nextInt(9);
      return new Code(
          "%s = %s + %d".formatted(variable, register, amount),
          (world, registers) ->
              world.refs.get(variable).set(registers.getOrDefault(register, 0L) + amount));
    }
    if (kind == 8) {
      return new Code("abort", (world, registers) -> {
        throw new Abort();
      });
    }
    return kind == 9 ? block(random, depth) : branch(random, register, depth);
  }

  private static Code branch(Random random, String register, int depth) {
    Code then = statement(random, depth + 1);
    Code otherwise = statement(random, depth + 1);
    return new Code(
        "if %s == 0 { %s } else { %s }".formatted(register, then.text, otherwise.text),
        (world, registers) -> (registers.getOrDefault(register, 0L) == 0 ? then : otherwise)
            .java.accept(world, registers));
  }
}
