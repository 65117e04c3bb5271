package dev.opaline.litmus;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Makes small programs over x and y, in which no value is written twice. */
final class RandomPrograms {
  private final Random random;
  private int nextValue = 1;
  private int nextRegister;

  RandomPrograms(long seed) {
    random = new Random(seed);
  }

  /** Two or three threads that run only transactions. */
  String transactional(boolean aborts) {
    StringBuilder program = new StringBuilder("shared x, y\n");
    int threads = random.nextInt(4) == 0 ? 3 : 2;
    for (int thread = 0; thread < threads; thread++) {
      String second = threads == 2 && thread == 0 && random.nextBoolean() ? block(aborts) : "";
      program.append("thread T%d { %s %s }\n".formatted(thread, block(aborts), second));
    }
    return program.toString();
  }

  /** An owner takes x and may give it back, with or without the care that makes that race-free. */
  String mixed() {
    String fence = random.nextInt(5) > 0 ? "fence;" : "";
    String giveBack = random.nextBoolean() ? "atomic { mine = 2 }" : "";
    String guard = random.nextInt(5) > 0 ? "m != 1" : "true";
    return """
        shared mine, x, y
        thread Owner { atomic { mine = 1; %s }; %s %s; %s; %s }
        thread Guest { atomic %s { m = mine; if %s { %s; %s }; %s } }
        """.formatted(
            access("y"),
            fence,
            access("x"),
            access("x"),
            giveBack,
            random.nextBoolean() ? "uses mine:1, x:2, y:1" : "",
            guard,
            access("x"),
            access("x"),
            access("y"));
  }

  /** Two threads that count, spin and take turns, with no question. */
  String looping() {
    StringBuilder program = new StringBuilder("shared x, y\n");
    for (String thread : List.of("A", "B")) {
      program.append("thread %s { %s; %s }\n".formatted(thread, loopOrBlock(), loopOrBlock()));
    }
    return program.toString();
  }

  private String loopOrBlock() {
    String variable = random.nextBoolean() ? "x" : "y";
    String pattern = switch (random.nextInt(7)) {
      case 0, 1 -> "i = 0; while i < %2$d { atomic { %3$s = %1$s; %1$s = %3$s + 1 }; i = i + 1 }";
      case 2 -> "atomic { i = 0; while i < %2$d { %3$s = %1$s; %1$s = %3$s + 2; i = i + 1 } }";
      case 3 -> "while %3$s == 0 { atomic { %3$s = %1$s } }";
      case 4 -> "atomic { %3$s = %1$s; if %3$s == 0 { retry } }";
      default -> "atomic { %3$s = %1$s; %1$s = 2 * %3$s + 1 }";
    };
    return pattern.formatted(variable, 2 + random.nextInt(4), "r" + nextRegister++);
  }

  /** Two or three threads of plain accesses, blocks and fences, which may or may not race. */
  String guarded() {
    StringBuilder program = new StringBuilder("shared f, g, x\n");
    for (int thread = 2 + random.nextInt(2); thread > 0; thread--) {
      program.append("thread T%d {\n%s\n%s\n}\n".formatted(thread, guardedStep(), guardedStep()));
    }
    return program.toString();
  }

  private String guardedStep() {
    String pattern = switch (random.nextInt(8)) {
      case 0 -> "atomic { %1$s = 1 }\n%2$s";
      case 1 -> "atomic { r = %1$s; if r == 0 { %2$s } }";
      case 2 -> "atomic { r = %1$s; if r == 1 { %2$s } }";
      case 3 -> "atomic { r = %1$s }\nif r == 1 { %2$s }";
      case 4 -> "%2$s\natomic { %1$s = 1 }";
      case 5 -> "fence";
      default -> "atomic { %1$s = 1 }";
    };
    return pattern.formatted(random.nextInt(4) > 0 ? "f" : "g", access("x"));
  }

  private String block(boolean aborts) {
    Map<String, Integer> uses = new TreeMap<>();
    List<String> body = new ArrayList<>();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      String variable = random.nextBoolean() ? "x" : "y";
      uses.merge(variable, 1, Integer::sum);
      String access = access(variable);
      body.add(aborts && random.nextInt(8) == 0 ? "atomic { " + access + "; abort }" : access);
    }
    if (aborts && random.nextInt(3) == 0) {
      body.add("abort");
    }
    String declaration = uses.entrySet().stream()
        .map(use -> use.getKey() + (random.nextInt(4) > 0 ? ":" + use.getValue() : ""))
        .collect(joining(", ", "uses ", ""));
    return "atomic %s %s { %s }"
        .formatted(
            random.nextInt(8) == 0 ? "irrevocable" : "",
            random.nextInt(4) > 0 ? declaration : "",
            String.join("; ", body));
  }

  private String access(String variable) {
    return random.nextBoolean()
        ? "r" + nextRegister++ + " = " + variable
        : variable + " = " + nextValue++;
  }
}
