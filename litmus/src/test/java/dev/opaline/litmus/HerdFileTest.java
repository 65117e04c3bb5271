package dev.opaline.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.litmus.Answer.Outcome;
import dev.opaline.litmus.herd.HerdFile;
import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.UnsupportedProgramException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HerdFileTest {
  private static final String STORE_BUFFERING = """
      X86_64 SB
      "A title with a { in it"
      { uint64_t x; uint64_t y; }
       P0            | P1            ;
       movq $1,(x)   | movq $1,(y)   ; (* a comment; with | in it *)
       %1$s          | %1$s          ;
       movq (y),%%rax | movq (x),%%rax ;
      exists (0:rax=0 /\\ 1:rax=0)
      """;

  @ParameterizedTest
  @CsvSource({"nop, ALLOWED", "mfence, FORBIDDEN"})
  void x86(String between, Outcome outcome) {
    assertThat(answer(STORE_BUFFERING.formatted(between))).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({
    "NOP, STR, LDAR, NOP, ALLOWED",
    "NOP, STLR, LDAR, NOP, FORBIDDEN",
    "DMB ST, STR, LDR, NOP, ALLOWED",
    "DMB ST, STR, LDR, ISB, FORBIDDEN",
    "DMB LD, STR, LDR, DMB SY, ALLOWED",
    "DMB SY, STR, LDR, DMB LD, FORBIDDEN"
  })
  void aarch64(String beforeFlag, String store, String load, String afterBranch, Outcome outcome) {
    assertThat(answer("""
        AArch64 MP
        { 0:X1=x; 0:X3=y; 1:X1=y; 1:X3=x; }
         P0          | P1          ;
         MOV W0,#1   | %3$s W0,[X1] ;
         STR W0,[X1] | CBNZ W0,L   ;
         %1$s        | L: %4$s     ;
         %2$s W0,[X3] | LDR W2,[X3] ;
        exists (1:X0=1 /\\ 1:X2=0)
        """.formatted(beforeFlag, store, load, afterBranch))).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource({
    "lwsync, nop, ALLOWED",
    "lwsync, isync, FORBIDDEN",
    "eieio, lwsync, FORBIDDEN",
    "isync, sync, ALLOWED",
    "sync, eieio, ALLOWED"
  })
  void ppc(String beforeFlag, String afterBranch, Outcome outcome) {
    assertThat(answer("""
        PPC MP
        { 0:r2=x; 0:r4=y; 1:r2=y; 1:r4=x; }
         P0           | P1           ;
         li r1,1      | lwz r1,0(r2) ;
         stw r1,0(r2) | cmpw r1,r1   ;
         %s           | beq L        ;
         stw r1,0(r4) | L: %s        ;
                      | lwz r3,0(r4) ;
        exists (1:r1=1 /\\ 1:r3=0)
        """.formatted(beforeFlag, afterBranch))).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"xchgq %rbx,(x)", "addq $1,(x)", "sfence", "jmp Earlier"})
  void anyOtherInstructionIsNamed(String instruction) {
    assertThatThrownBy(() -> answer(STORE_BUFFERING.formatted(instruction)))
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContaining(instruction);
  }

  @Test
  void barrierOfAnotherArchitectureIsRefused() {
    HerdFile file = new HerdFile("PPC T\n{ }\n P0 ;\n lwsync ;\nexists (0:r1=0)");

    assertThatThrownBy(() -> Model.TSO.answer(file.test()))
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContaining("lwsync");
  }

  @Test
  void raggedRowGetsItsLine() {
    assertThatThrownBy(() -> answer(STORE_BUFFERING.formatted("nop | nop")))
        .isInstanceOf(BadProgramException.class)
        .hasMessageContaining("line 6", "4 columns");
  }

  private static Outcome answer(String text) {
    HerdFile file = new HerdFile(text);
    return Model.named(file.model().orElseThrow()).answer(file.test()).outcome();
  }
}
