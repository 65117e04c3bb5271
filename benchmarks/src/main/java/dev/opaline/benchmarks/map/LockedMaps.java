package dev.opaline.benchmarks.map;

import java.util.HashMap;

/** Two hash maps under one monitor. */
final class LockedMaps implements Maps {
  private final JdkMaps maps = new JdkMaps(HashMap::new);

  @Override
  public synchronized boolean contains(Integer key) {
    return maps.contains(key);
  }

  @Override
  public synchronized boolean put(Integer key) {
    return maps.put(key);
  }

  @Override
  public synchronized boolean remove(Integer key) {
    return maps.remove(key);
  }

  @Override
  public synchronized boolean move(Integer key) {
    return maps.move(key);
  }

  @Override
  public synchronized int size() {
    return maps.size();
  }
}
