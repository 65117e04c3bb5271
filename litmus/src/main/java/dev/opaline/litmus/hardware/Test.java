package dev.opaline.litmus.hardware;

import dev.opaline.litmus.language.Expression;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A program for a hardware model, in whichever language it was written.
 *
 * @param initial each location's first value, in the order of the locations' numbers
 * @param fates for each way that the named transactions can end, the threads' code
 * @param refutation if the test makes a claim, what is true of a final state that refutes it
 * @param instructions for each kind of event that not every model knows, the text that makes one
 */
public record Test(
    Map<String, Long> initial,
    List<String> threads,
    List<List<Code>> fates,
    Optional<Expression> exists,
    Optional<Expression> refutation,
    Map<Event.Action, String> instructions) {

  /** Addresses lie far from any number that a test computes, and from each other. */
  private static final long FIRST_ADDRESS = (0x7A11L << 40) + (1 << 30);

  private static final int SPACING = 1 << 20;

  /** Runs a thread once, and returns its registers. */
  public interface Code extends Function<Tracer, Map<String, Long>> {}

  /** The same program with another question. */
  public Test asking(Expression question) {
    return new Test(initial, threads, fates, Optional.of(question), Optional.empty(), instructions);
  }

  public static long addressOf(int location) {
    return FIRST_ADDRESS + (long) location * SPACING;
  }

  /** Whether a value points at or near some location. */
  public static boolean isPointer(long value) {
    return value >> 40 == FIRST_ADDRESS >> 40;
  }

  /** The location at an address, or {@link Event#NOWHERE}. */
  int locationAt(long address) {
    long offset = address - FIRST_ADDRESS;
    boolean exact = offset >= 0 && offset % SPACING == 0 && offset / SPACING < initial.size();
    return exact ? (int) (offset / SPACING) : Event.NOWHERE;
  }

  String nameOf(int location) {
    return List.copyOf(initial.keySet()).get(location);
  }

  public String show(long value) {
    return locationAt(value) == Event.NOWHERE
        ? Long.toString(value)
        : "&" + nameOf(locationAt(value));
  }
}
