package dev.opaline.checker.order;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VersionsTest {
  @Test
  void versionsThatShareAKeyStayApart() {
    Versions versions = new Versions(0);
    int first = versions.version(0, Versions.KEY_SPACING);
    int second = versions.version(1, 0);

    assertThat(versions.variableOf(first)).isZero();
    assertThat(versions.variableOf(second)).isOne();
    assertThat(versions.version(1, 0)).isEqualTo(second);
  }
}
