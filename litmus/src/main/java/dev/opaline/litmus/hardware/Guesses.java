package dev.opaline.litmus.hardware;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The values that a read of each location might return, and the threads that write them. */
final class Guesses {
  private final List<Long> initial;
  private final List<Map<Long, Long>> writers = new ArrayList<>();

  Guesses(Test test) {
    initial = List.copyOf(test.initial().values());
    initial.forEach(value -> writers.add(new LinkedHashMap<>(Map.of(value, 0L))));
  }

  /** Returns whether it is news. */
  boolean add(Event write) {
    Map<Long, Long> values = writers.get(write.location());
    long before = values.getOrDefault(write.value(), 0L);
    return values.merge(write.value(), 1L << write.thread(), (a, b) -> a | b) != before;
  }

  List<Long> at(int location) {
    return List.copyOf(writers.get(location).keySet());
  }

  /** Those that coherence leaves to a thread after its own events, of which none has aborted. */
  List<Long> coherentAt(int location, int thread, List<Event> own) {
    long latest = own.stream()
        .filter(event -> event.action().writes() && event.location() == location)
        .mapToLong(Event::value)
        .reduce(initial.get(location), (earlier, later) -> later);
    return writers.get(location).entrySet().stream()
        .filter(each -> each.getKey() == latest || (each.getValue() & ~(1L << thread)) != 0)
        .map(Map.Entry::getKey)
        .toList();
  }
}
