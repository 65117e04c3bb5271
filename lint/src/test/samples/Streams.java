import dev.opaline.*;
import java.util.*;

class Streams {
  Stm stm;
  List<LongRef> all;
  Ref<List<Integer>> numbers;

  void mistakes() {
    stm.read(tx -> all.parallelStream().mapToLong(ref -> ref.get(tx)).sum()); // StmParallelStream
    stm.read(tx -> all.stream().parallel().mapToLong(LongRef::get).sum()); // StmParallelStream
    stm.irrevocable()
        .atomic(tx -> all.parallelStream().forEach(ref -> ref.set(tx, 0))); // StmParallelStream
  }

  void cures() {
    stm.read(tx -> all.stream().mapToLong(ref -> ref.get(tx)).sum());
    stm.read(tx -> all.parallelStream().sequential().mapToLong(ref -> ref.get(tx)).sum());
    stm.read(numbers::get).parallelStream().count();
    stm.read(tx -> numbers.get(tx).parallelStream()).count();
    stm.irrevocable().read(tx -> numbers.get(tx).parallelStream().count());
    stm.atomic(tx -> tx.afterCommit(() -> all.parallelStream().forEach(ref -> ref.set(0))));
  }
}
