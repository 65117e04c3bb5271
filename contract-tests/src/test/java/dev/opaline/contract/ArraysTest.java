package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import dev.opaline.LongArray;
import dev.opaline.RefArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArraysTest extends Contract {
  @Test
  void elementsStartAlikeAndChangeAlone() {
    LongArray numbers = stm.longArray(3);
    RefArray<String> words = stm.refArray(3, "same");

    stm.atomic(tx -> {
      numbers.set(tx, 1, numbers.get(tx, 0) + 7);
      words.set(tx, 1, words.get(tx, 0) + "!");
      words.set(tx, 2, null);
    });

    assertThat(IntStream.range(0, numbers.length()).mapToLong(numbers::get))
        .containsExactly(0L, 7L, 0L);
    assertThat(IntStream.range(0, words.length()).mapToObj(words::get))
        .containsExactly("same", "same!", null);
  }

  @Test
  void elementIsARefOfItsOwn() {
    LongArray numbers = stm.longArray(2);
    RefArray<String> words = stm.refArray(2, null);

    numbers.set(1, 5);
    words.set(1, "five");

    assertThat(numbers.compareAndSet(1, 5, 6)).isTrue();
    assertThat(words.compareAndSet(1, "five", "six")).isTrue();
    assertThat(numbers.at(1).get()).isEqualTo(6);
    assertThat(words.at(1).get()).isEqualTo("six");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 2, Integer.MAX_VALUE})
  void indexOutsideTheArrayThrowsAndRollsBack(int index) {
    LongArray numbers = stm.longArray(2);
    RefArray<String> words = stm.refArray(2, null);

    assertThatIndexOutOfBoundsException().isThrownBy(() -> words.get(index));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> words.setPlain(index, "x"));
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> stm.atomic(tx -> {
          numbers.set(tx, 0, 1);
          numbers.set(tx, index, 1);
        }));

    assertThat(numbers.get(0)).isZero();
  }

  @Test
  void lengthMayBeZeroButNotNegative() {
    assertThat(stm.longArray(0).length()).isZero();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> stm.longArray(-1))
        .withMessageContaining("-1");
    assertThatIllegalArgumentException().isThrownBy(() -> stm.refArray(-1, null));
  }
}
