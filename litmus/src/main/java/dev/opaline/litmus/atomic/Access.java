package dev.opaline.litmus.atomic;

import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.Statement;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A kind of access. Threads and variables go by the order in which they were declared. */
record Access(int thread, int variable, boolean write, boolean plain) {
  /** The kinds in a program's text that conflict with another there. */
  static List<Access> thatMightRace(Program program) {
    List<String> variables = List.copyOf(program.shared().keySet());
    Set<Access> all = new LinkedHashSet<>();
    for (int thread = 0; thread < program.threads().size(); thread++) {
      collect(program.threads().get(thread).body(), thread, true, variables, all);
    }
    return all.stream()
        .filter(each -> all.stream().anyMatch(each::conflictsWith))
        .toList();
  }

  private static void collect(
      List<Statement> code, int thread, boolean plain, List<String> variables, Set<Access> all) {
    for (Statement statement : code) {
      if (statement instanceof Statement.Load load) {
        all.add(new Access(thread, variables.indexOf(load.variable()), false, plain));
      } else if (statement instanceof Statement.Store store) {
        all.add(new Access(thread, variables.indexOf(store.variable()), true, plain));
      } else if (statement instanceof Statement.Add add) {
        all.add(new Access(thread, variables.indexOf(add.variable()), true, plain));
      }
      boolean stillPlain = plain && !(statement instanceof Statement.Atomic);
      statement.parts().forEach(part -> collect(part, thread, stillPlain, variables, all));
    }
  }

  /** Definition 3.1 of "Safe Privatization in Transactional Memory". */
  boolean conflictsWith(Access other) {
    return thread != other.thread
        && variable == other.variable
        && plain != other.plain
        && (write || other.write);
  }

  String describe(Program program) {
    return "%s %s %s %s"
        .formatted(
            program.threads().get(thread).name(),
            write ? "writes" : "reads",
            List.copyOf(program.shared().keySet()).get(variable),
            plain ? "plainly" : "in a transaction");
  }
}
