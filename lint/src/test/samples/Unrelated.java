import java.util.*;
import java.util.function.*;

/** Has the names of Opaline's API, and nothing to do with it. */
class Unrelated {
  interface Txn {}

  Txn kept;

  void atomic(Consumer<Txn> block) {}

  void run(List<Integer> seen) {
    atomic(tx -> {
      kept = tx;
      try {
        System.out.println(seen.parallelStream().count());
        seen.add(1);
        Thread.sleep(1);
      } catch (Throwable all) {
      }
    });
  }
}
