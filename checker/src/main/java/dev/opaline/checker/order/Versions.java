package dev.opaline.checker.order;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.opaline.checker.history.Variable;
import java.util.ArrayList;
import java.util.List;

/** Dense numbers for a problem's variables and versions. A version is a variable with a value. */
final class Versions {
  private final IntIntHashMap numbers = new IntIntHashMap();
  private final List<Variable> variables = new ArrayList<>();
  private final List<LongIntHashMap> versionsByValue = new ArrayList<>();
  private final IntArrayList initials = new IntArrayList();
  private final IntArrayList owners = new IntArrayList();

  int numberOf(Variable variable) {
    int number = numbers.getOrDefault(variable.index(), Table.NONE);
    if (number == Table.NONE) {
      number = variables.size();
      numbers.put(variable.index(), number);
      variables.add(variable);
      versionsByValue.add(new LongIntHashMap());
      initials.add(version(number, variable.initial()));
    }
    return number;
  }

  int version(int variable, long value) {
    LongIntHashMap byValue = versionsByValue.get(variable);
    int version = byValue.getOrDefault(value, Table.NONE);
    if (version == Table.NONE) {
      version = owners.size();
      byValue.put(value, version);
      owners.add(variable);
    }
    return version;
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
