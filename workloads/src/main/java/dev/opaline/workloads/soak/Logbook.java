package dev.opaline.workloads.soak;

import dev.opaline.workloads.soak.Soak.Event;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;

/** What the threads of a soak have seen. It is not transactional, so no rollback hides a fault. */
final class Logbook {
  private static final int FRAMES_SHOWN = 12;

  private final Map<Event, LongAdder> counts = new ConcurrentHashMap<>();
  private final Set<String> faults = new CopyOnWriteArraySet<>();

  void count(Event event) {
    counts.computeIfAbsent(event, unused -> new LongAdder()).increment();
  }

  void require(boolean holds, String otherwise) {
    if (!holds) {
      fault(otherwise);
    }
  }

  void fault(String sentence) {
    faults.add(sentence);
  }

  boolean hasFaults() {
    return !faults.isEmpty();
  }

  /** The innermost of Opaline's own frames, for the sentence about a fault. */
  static String where(StackTraceElement[] frames) {
    return Arrays.stream(frames)
        .filter(frame -> frame.getClassName().startsWith("dev.opaline."))
        .limit(FRAMES_SHOWN)
        .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
        .collect(Collectors.joining());
  }

  List<String> faults() {
    return List.copyOf(faults);
  }

  Map<Event, Long> counts() {
    Map<Event, Long> copy = new EnumMap<>(Event.class);
    for (Event event : Event.values()) {
      copy.put(event, counts.getOrDefault(event, new LongAdder()).sum());
    }
    return Collections.unmodifiableMap(copy);
  }
}
