package dev.opaline.checker.race;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a running transaction has learnt, and what it has to tell those who read from it. */
final class Transaction {
  final Strand strand;
  final Span span;

  /** What its thread did before it began. Its own accesses are not part of this. */
  final Clock published;

  /** The variable of each write that still stands, oldest first. */
  final LongArrayList writes = new LongArrayList();

  /** What happens before its next access. */
  Clock past;

  long snapshot;
  boolean hasReleased;

  /** The version whose released write its next read gets, or 0. */
  long dependsOn;

  private @Nullable LongIntHashMap writeCounts;

  /** By version: releasers that aborted while it ran. Word that it saw one may come after that. */
  private @Nullable Map<Long, Clock> abortedSources;

  Transaction(Strand strand, Span span, Clock published, Clock past, long snapshot) {
    this.strand = strand;
    this.span = span;
    this.published = published;
    this.past = past;
    this.snapshot = snapshot;
  }

  void write(long variable) {
    writes.add(variable);
    writeCounts().addTo(variable, 1);
  }

  void undo(long count) {
    for (long i = 0; i < count; i++) {
      writeCounts().addTo(writes.removeAt(writes.size() - 1), -1);
    }
  }

  boolean hasWritten(long variable) {
    return writeCounts != null && writeCounts.get(variable) > 0;
  }

  void noteAbortedSource(long version, Clock published) {
    if (abortedSources == null) {
      abortedSources = new HashMap<>();
    }
    abortedSources.put(version, published);
  }

  @Nullable
  Clock abortedSource(long version) {
    return abortedSources == null ? null : abortedSources.get(version);
  }

  private LongIntHashMap writeCounts() {
    if (writeCounts == null) {
      writeCounts = new LongIntHashMap();
    }
    return writeCounts;
  }
}
