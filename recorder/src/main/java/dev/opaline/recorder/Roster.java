package dev.opaline.recorder;

import dev.opaline.recorder.Event.Kind;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * Names threads, and reports their coming and going.
 *
 * <p>Java tells nobody of a start or a join. An inheritable thread-local sees only a thread's
 * construction, which setup often follows, and another thread may do the starting. So a thread is
 * reported when it is first seen, and when it is first seen to be dead.
 *
 * <p>The running threads look for the dead themselves. The recorder's thread lags behind them, and
 * would take a thread for joined that was still alive when it raced.
 */
final class Roster {
  private record Member(String name, WeakReference<Thread> thread) {
    boolean isDead() {
      Thread known = thread.get();
      return known == null || known.getState() == Thread.State.TERMINATED;
    }
  }

  private final Channel channel;
  private final boolean wanted;

  /** By thread id. Unlike a hash table, it is quick to go through once a crowd has left. */
  private final Map<Long, Member> members = new ConcurrentSkipListMap<>();

  /** Until there is a plain access there is nothing for a join to order. */
  private volatile boolean joinsMatter;

  private volatile int sizeAfterSweep;

  /** Makes a roster, which only gives names unless its reports are {@code wanted}. */
  Roster(Channel channel, boolean wanted) {
    this.channel = channel;
    this.wanted = wanted;
  }

  /** Returns the calling thread's name as it first was: under two, it would race with itself. */
  String enrol() {
    Thread thread = Thread.currentThread();
    Member known = members.get(thread.getId());
    if (known != null) {
      return known.name();
    }
    String name = thread.getName() + "#" + thread.getId();
    if (wanted) {
      if (members.size() > 2 * sizeAfterSweep) {
        sweep();
        sizeAfterSweep = members.size();
      }
      channel.send(Event.about(name, Kind.THREAD_SEEN));
      members.put(thread.getId(), new Member(name, new WeakReference<>(thread)));
    }
    return name;
  }

  /** Reports every thread that the caller could have joined before an event of this kind. */
  void before(Kind kind) {
    if (!wanted) {
      return;
    }
    boolean plain = kind == Kind.PLAIN_READ || kind == Kind.PLAIN_WRITE;
    if (plain && !joinsMatter) {
      joinsMatter = true;
    }
    if (plain || (kind == Kind.BEGIN && joinsMatter)) {
      sweep();
    }
  }

  private void sweep() {
    members.forEach((id, member) -> {
      if (member.isDead()) {
        // In this order: whoever finds the member gone must be able to count on the report.
        channel.send(Event.about(member.name(), Kind.THREAD_ENDED));
        members.remove(id);
      }
    });
  }
}
