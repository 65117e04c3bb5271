package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Computation;
import dev.opaline.DoubleRef;
import dev.opaline.IntRef;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefsTest extends Contract {
  @Test
  void blockReadsInitialValuesThenItsOwnWritesAndCommitsTheLast() {
    Ref<String> text = stm.ref("first");
    LongRef wide = stm.longRef(1);
    IntRef narrow = stm.intRef(2);
    DoubleRef real = stm.doubleRef(3.5);
    Computation<List<Object>, RuntimeException> all =
        tx -> List.of(text.get(tx), wide.get(tx), narrow.get(tx), real.get(tx));

    stm.atomic(tx -> {
      assertThat(all.compute(tx)).containsExactly("first", 1L, 2, 3.5);
      text.set(tx, "draft");
      text.set(tx, "last");
      wide.set(tx, 10);
      narrow.set(tx, 20);
      real.set(tx, 30.5);
      assertThat(all.compute(tx)).containsExactly("last", 10L, 20, 30.5);
    });

    assertThat(stm.read(all)).containsExactly("last", 10L, 20, 30.5);
  }

  @Test
  void nullIsAValueLikeAnyOther() {
    Ref<String> ref = stm.ref(null);
    assertThat(ref.get()).isNull();
    ref.set("something");

    stm.atomic(tx -> {
      ref.set(tx, null);
      assertThat(ref.get(tx)).isNull();
    });

    assertThat(ref.get()).isNull();
  }

  @Test
  void integersKeepTheirExtremes() {
    LongRef wide = stm.longRef(Long.MAX_VALUE);
    IntRef narrow = stm.intRef(Integer.MAX_VALUE);

    stm.atomic(tx -> {
      wide.set(tx, wide.get(tx) + 1);
      narrow.set(tx, narrow.get(tx) + 1);
    });

    assertThat(wide.get()).isEqualTo(Long.MIN_VALUE);
    assertThat(narrow.get()).isEqualTo(Integer.MIN_VALUE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, -0.0, Double.NEGATIVE_INFINITY, Double.MIN_VALUE})
  void doublesKeepTheirBits(double value) {
    DoubleRef ref = stm.doubleRef(1);

    stm.atomic(tx -> ref.set(tx, value));

    assertThat(Double.doubleToRawLongBits(ref.get())).isEqualTo(Double.doubleToRawLongBits(value));
  }

  @Test
  void refMadeInsideABlockWorksThereAndAfterwards() {
    LongRef made = stm.compute(tx -> {
      LongRef ref = stm.longRef(1);
      ref.set(tx, ref.get(tx) + 1);
      return ref;
    });

    assertThat(made.get()).isEqualTo(2);
  }

  @Test
  void namedRefsPrintTheirNamesAndValues() {
    List<Object> refs = List.of(
        stm.ref("a", null),
        stm.longRef("b", 0),
        stm.intRef("c", 0),
        stm.doubleRef("d", 0),
        stm.refArray("e", 2, null).at(1),
        stm.longArray("f", 1).at(0));

    assertThat(refs)
        .map(Object::toString)
        .containsExactly("a=null", "b=0", "c=0", "d=0.0", "e[1]=null", "f[0]=0");
  }
}
