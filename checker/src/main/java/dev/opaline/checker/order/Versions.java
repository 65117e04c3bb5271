package dev.opaline.checker.order;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.opaline.checker.history.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Dense numbers for a problem's variables and versions. A version is a variable with a value. */
final class Versions {
  static final long KEY_SPACING = 0x9e3779b97f4a7c15L;

  private final IntIntHashMap numbers = new IntIntHashMap();
  private final List<Variable> variables = new ArrayList<>();
  private final IntArrayList initials = new IntArrayList();
  private final IntArrayList owners = new IntArrayList();

  /**
   * One table for all variables, since one for each would take most of the time in cache misses.
   */
  private final LongIntHashMap byKey;

  /** The few versions whose key a version of another variable has taken. */
  private final Map<List<Long>, Integer> displaced = new HashMap<>();

  Versions(int expected) {
    byKey = new LongIntHashMap(expected);
  }

  int numberOf(Variable variable) {
    int number = numbers.getOrDefault(variable.index(), Table.NONE);
    if (number == Table.NONE) {
      number = variables.size();
      numbers.put(variable.index(), number);
      variables.add(variable);
      initials.add(version(number, variable.initial()));
    }
    return number;
  }

  int version(int variable, long value) {
    long key = value + variable * KEY_SPACING;
    int slot = byKey.indexOf(key);
    if (!byKey.indexExists(slot)) {
      byKey.indexInsert(slot, key, count());
      return add(variable);
    }
    int version = byKey.indexGet(slot);
    return variableOf(version) == variable
        ? version
        : displaced.computeIfAbsent(List.of((long) variable, value), first -> add(variable));
  }

  private int add(int variable) {
    owners.add(variable);
    return count() - 1;
  }

  Variable variable(int number) {
    return variables.get(number);
  }

  int variableOf(int version) {
    return owners.get(version);
  }

  int initial(int variable) {
    return initials.get(variable);
  }

  boolean isInitial(int version) {
    return initial(variableOf(version)) == version;
  }

  int variableCount() {
    return variables.size();
  }

  int count() {
    return owners.size();
  }
}
