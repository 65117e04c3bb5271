package dev.opaline.benchmarks.peer;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.multiverse.stms.gamma.GammaStm;
import org.multiverse.stms.gamma.transactionalobjects.AbstractGammaObject;
import org.multiverse.stms.gamma.transactionalobjects.GammaTxnLong;

class MultiversePeerTest {
  private final GammaStm stm = new GammaStm();

  @Test
  void refsWhoseProbesCouldLeaveTheTableAreSkipped() throws ReflectiveOperationException {
    GammaTxnLong safe = withHash(1 << 30);
    List<GammaTxnLong> refs = List.of(withHash(4_095), withHash(Integer.MAX_VALUE - 4_095), safe);

    assertThat(MultiversePeer.safeToProbe(refs.iterator()::next)).isSameAs(safe);
  }

  private GammaTxnLong withHash(int hash) throws ReflectiveOperationException {
    GammaTxnLong ref = new GammaTxnLong(stm, 0);
    Field field = AbstractGammaObject.class.getDeclaredField("identityHashCode");
    field.setAccessible(true);
    field.setInt(ref, hash);
    return ref;
  }
}
