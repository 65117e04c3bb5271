package dev.opaline.checker.race;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The accesses to one variable that a later one could still race with: at most four a thread. */
final class Location {
  private final long id;
  private final @Nullable String name;
  private final List<Access> plain = new ArrayList<>(0);
  private final List<Access> transactional = new ArrayList<>(0);

  Location(long id, @Nullable String name) {
    this.id = id;
    this.name = name;
  }

  /** Returns an earlier access that conflicts with this one and is not in its past, if any. */
  @Nullable
  Access rivalOf(Access access, Clock past) {
    List<Access> others = access.plain() ? transactional : plain;
    for (int i = others.size() - 1; i >= 0; i--) {
      Access other = others.get(i);
      if ((access.write() || other.write()) && !other.happensBefore(access, past)) {
        return other;
      }
    }
    return null;
  }

  /** Drops the accesses that it stands in for: whatever races with them races with it too. */
  void add(Access access, Clock past) {
    List<Access> peers = access.plain() ? plain : transactional;
    for (int i = peers.size() - 1; i >= 0; i--) {
      Access peer = peers.get(i);
      if ((access.write() || !peer.write()) && peer.happensBefore(access, past)) {
        peers.remove(i);
      }
    }
    peers.add(access);
  }

  @Override
  public String toString() {
    return name == null ? "ref #" + id : name;
  }
}
