package dev.opaline.checker.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One transaction's part in early release, as a writer and as a reader. */
final class Dealings {
  /** What it wrote and released. Emptied when it commits, since those are then plain versions. */
  final Map<Variable, Version> released = new HashMap<>(4);

  /** The transactions whose released writes it sees. */
  final List<Dealings> sources = new ArrayList<>();

  /** The transactions that see its released writes, until it ends. */
  final List<Transaction> dependents = new ArrayList<>();

  /** Writers that aborted while it ran, by version. Word that it saw one may come after that. */
  final Map<Long, Dealings> abortedWriters = new HashMap<>();
}
