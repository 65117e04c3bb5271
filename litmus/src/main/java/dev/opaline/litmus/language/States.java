package dev.opaline.litmus.language;

import dev.opaline.litmus.language.Program.Code;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tells when two runs of a program have come to the same state, so that a search goes on from it
 * once. Registers that can no longer matter are left out. Threads with the same code are twins
 * unless the question names one, and states that differ by an exchange of twins are the same.
 */
public final class States {
  /** A state between transactions, to keep in a set. */
  public static final class State {
    private final long[] words;

    private State(long[] words) {
      this.words = words;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof State state && Arrays.equals(words, state.words);
    }

    @Override
    public int hashCode() {
      long hash = 0;
      for (long word : words) {
        hash = (hash + word) * 0x9E3779B97F4A7C15L;
      }
      return Long.hashCode(hash);
    }
  }

  /** A thread, or any of its twins. */
  private record Place(int eldest, Interpreter.Position position) {}

  private final Program program;
  private final List<Interpreter> starts = new ArrayList<>();
  private final int[] eldest;
  private final Map<Place, Integer> places = new HashMap<>();

  private States(Program program, List<Set<String>> observed, boolean hasTwins) {
    this.program = program;
    List<Code> threads = program.threads();
    eldest = new int[threads.size()];
    for (int thread = 0; thread < threads.size(); thread++) {
      int twin = hasTwins && observed.get(thread).isEmpty() ? 0 : thread;
      while (twin < thread
          && !(observed.get(twin).isEmpty()
              && threads.get(twin).body().equals(threads.get(thread).body()))) {
        twin++;
      }
      eldest[thread] = twin;
      starts.add(
          twin < thread
              ? starts.get(twin)
              : new Interpreter(threads.get(thread).body(), observed.get(thread)));
    }
  }

  /** Keeps apart what the {@code exists} line can tell apart, or with no such line everything. */
  public static States forQuestion(Program program) {
    return new States(program, program.threads().stream().map(program::observed).toList(), true);
  }

  /** Keeps apart all final states. */
  public static States forFinalStates(Program program) {
    return new States(program, program.threads().stream().map(Code::registers).toList(), false);
  }

  /** Keeps apart only what can lead to different accesses, and each thread from every other. */
  public static States forAccesses(Program program) {
    return new States(
        program, program.threads().stream().map(code -> Set.<String>of()).toList(), false);
  }

  public Program program() {
    return program;
  }

  public Interpreter start(int thread) {
    return starts.get(thread).copy();
  }

  /** A number for how far a thread has come, and with what. */
  public int placeOf(int thread, Interpreter interpreter) {
    return places.computeIfAbsent(
        new Place(eldest[thread], interpreter.position()), first -> places.size());
  }

  /** Takes each thread's {@linkplain #placeOf place}, and the shared variables' values. */
  public static State of(int[] places, long[] values) {
    long[] words = Arrays.copyOf(values, values.length + places.length);
    for (int thread = 0; thread < places.length; thread++) {
      words[values.length + thread] = places[thread];
    }
    Arrays.sort(words, values.length, words.length);
    return new State(words);
  }
}
