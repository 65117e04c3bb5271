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
