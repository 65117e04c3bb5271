package dev.opaline.benchmarks.map;

import java.util.Map;
import java.util.function.Supplier;

/** Two of the JDK's maps, with nothing to make a move atomic. */
final class JdkMaps implements Maps {
  private final Map<Integer, Integer> first;
  private final Map<Integer, Integer> second;

  JdkMaps(Supplier<Map<Integer, Integer>> factory) {
    first = factory.get();
    second = factory.get();
  }

  @Override
  public boolean contains(Integer key) {
    return first.get(key) != null;
  }

  @Override
  public boolean put(Integer key) {
    return first.put(key, key) == null;
  }

  @Override
  public boolean remove(Integer key) {
    return first.remove(key) != null;
  }

  @Override
  public boolean move(Integer key) {
    return move(key, first, second) || move(key, second, first);
  }

  private static boolean move(Integer key, Map<Integer, Integer> from, Map<Integer, Integer> to) {
    Integer value = from.remove(key);
    return value != null && to.put(key, value) == null;
  }

  @Override
  public int size() {
    return first.size() + second.size();
  }
}
