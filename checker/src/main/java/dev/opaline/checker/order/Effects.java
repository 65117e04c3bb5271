package dev.opaline.checker.order;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import dev.opaline.checker.history.Event;
import java.util.ArrayList;
import java.util.List;

/** What a node's operations come to, as seen from outside it. */
final class Effects {
  /** The versions that it needs to find. */
  final int[] reads;

  /** The versions that it leaves. */
  final int[] writes;

  final List<Event> calls;

  /** Whether each read agrees with the node's own earlier accesses. If not, it has no place. */
  final boolean consistent;

  Effects(List<Event> operations, Versions versions) {
    IntIntHashMap current = new IntIntHashMap();
    IntIntHashMap writeSlots = new IntIntHashMap();
    IntArrayList needed = new IntArrayList();
    IntArrayList left = new IntArrayList();
    List<Event> objectCalls = new ArrayList<>(0);
    boolean agrees = true;
    for (Event event : operations) {
      int variable = versions.numberOf(event.variable());
      if (event.kind() == Event.Kind.CALL) {
        objectCalls.add(event);
        continue;
      }
      int version = versions.version(variable, event.value());
      if (event.kind() == Event.Kind.WRITE) {
        if (writeSlots.putIfAbsent(variable, left.size())) {
          left.add(version);
        }
        left.set(writeSlots.get(variable), version);
        current.put(variable, version);
      } else if (current.putIfAbsent(variable, version)) {
        needed.add(version);
      } else {
        agrees &= current.get(variable) == version;
      }
    }
    reads = needed.toArray();
    writes = left.toArray();
    calls = objectCalls.isEmpty() ? List.of() : objectCalls;
    consistent = agrees;
  }
}
