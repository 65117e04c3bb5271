package dev.opaline.litmus;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.litmus.Answer.Outcome;
import dev.opaline.litmus.Answer.Question;
import dev.opaline.litmus.herd.HerdFile;
import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.UnsupportedProgramException;
import java.util.stream.IntStream;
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

  @ParameterizedTest
  @CsvSource(delimiterString = " | ", textBlock = """
      AArch64 | uint64_t 0:X0 | SUB W0,W0,#1 | 0:X0=0xffffffff /\\ 0:W0=-1 /\\ ~0:X0=-1
      AArch64 | 0:X1=x | MOV W0,#-1; STR W0,[X1]; LDR W2,[X1] | x=-1 /\\ x=0xffffffff /\\ 0:X2=-1
      AArch64 | int x=-1; 0:X1=x; uint64_t 0:X0 | LDR W0,[X1] | 0:X0=4294967295
      AArch64 | 0:X0=0 | MOV W0,#-1; CMP W0,#0; B.LT L; MOV W2,#1; L: | 0:X2=0
      AArch64 | 0:X0=0 | MOV W0,#-1; CMP X0,#0; B.LT L; MOV W2,#1; L: | 0:X2=1
      AArch64 | 0:X1=x | MOV W2,#-4; ADD X1,X1,#4; LDR W0,[X1,W2,SXTW] | 0:X0=0
      X86_64 | uint64_t 0:rax=0xffffffffffffffff | movl %eax,%eax | 0:rax=0xffffffff
      X86_64 | uint64_t 0:rax | dec %eax | 0:rax=0xffffffff
      X86_64 | uint64_t x | movl $-1,(x) | x=0xffffffff /\\ x<>-1
      X86_64 | 0:rax=0x7fffffff | incl %eax; jl L; movl $1,%ebx; L: | 0:rbx=1
      PPC | 0:r2=x; uint64_t 0:r3 | li r1,-1; stw r1,0(r2); lwz r3,0(r2) | 0:r3=0xffffffff
      PPC | 0:r1=0xffffffff | cmpwi r1,-1; beq L; li r2,1; L: | 0:r2=0
      """)
  void valuesHaveTheirWidth(String architecture, String state, String code, String always) {
    Answer answer = ask(oneThread(architecture, state, code, "forall (" + always + ")"));

    assertThat(answer.outcome()).isEqualTo(Outcome.ALLOWED);
    assertThat(answer.to(Question.CLAIM)).contains(true);
  }

  @ParameterizedTest
  @CsvSource(delimiterString = " | ", textBlock = """
      int64_t x=-1; 0:X1=x | STR W0,[X1] | exists (x=0) | Mixed sizes
      0:X1=x | STR X0,[X1]; LDR W0,[X1] | exists (x=0) | Mixed sizes
      int x; 0:X1=x | STR X0,[X1] | exists (x=0) | Mixed sizes
      uint8_t x | NOP | exists (x=0) | uint8_t x
      int v[2]={5,6}; 0:X1=v | NOP | exists (0:X0=5) | array
      [PTE(x)]=(oa:PA(x),valid:0) | NOP | exists (x=0) | page-table
      0:X1=pte_x | NOP | exists (x=0) | Page-table
      0:X1=x | NOP | exists (0:X0=1 /\\ [x[1]]=0) | x[1]
      0:X1=x | NOP | locations [x[0]; y] exists (~fault(P0,x)) | fault(P0,x)
      0:X1=x | NOP | exists (0:X0=(oa:PA(x))) | oa:PA
      0:X1=x | NOP | exists (0:X0=x:red) | x:red
      0:X1=x | NOP | exists (0:V0.4S={1,2,3,4}) | V0.4S
      0:X1=x | NOP | scopes: (sy (is P0)) exists (x=0) | Scopes
      """)
  void whatIsNotModelledIsNamed(String state, String code, String condition, String name) {
    assertThatThrownBy(() -> ask(oneThread("AArch64", state, code, condition)))
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContaining(name);
  }

  @ParameterizedTest
  @CsvSource({
    "forall (0:rax=1), ALLOWED, false, b:R y=0",
    "forall (x=1), ALLOWED, true, a:W x=1",
    "forall (x=2), FORBIDDEN, false, a:W x=1",
    "filter (0:rax=1) forall (0:rax<>0), ALLOWED, true, b:R y=1",
    "~exists (0:rax=0), ALLOWED, false, b:R y=0"
  })
  void claimIsJudged(String condition, Outcome outcome, boolean holds, String shown) {
    Answer answer = ask(STORE_BUFFERING.formatted("nop").replaceFirst("exists.*", condition));

    assertThat(answer.outcome()).isEqualTo(outcome);
    assertThat(answer.to(Question.CLAIM)).contains(holds);
    assertThat(answer.witness().orElseThrow().lines().get(0)).contains(shown);
  }

  @Test
  void tenThousandThreadsAreRefusedInWords() {
    String heading = IntStream.range(0, 10_000).mapToObj("P%d"::formatted).collect(joining("|"));

    assertThatThrownBy(() -> ask("PPC T\n{ }\n" + heading + ";\nexists (true)"))
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContaining("10000 threads");
  }

  @Test
  void raggedRowGetsItsLine() {
    assertThatThrownBy(() -> answer(STORE_BUFFERING.formatted("nop | nop")))
        .isInstanceOf(BadProgramException.class)
        .hasMessageContaining("line 6", "4 columns");
  }

  private static String oneThread(
      String architecture, String state, String code, String condition) {
    return "%s T\n{ %s; }\nP0;\n%s;\n%s".formatted(architecture, state, code, condition);
  }

  private static Outcome answer(String text) {
    return ask(text).outcome();
  }

  private static Answer ask(String text) {
    HerdFile file = new HerdFile(text);
    return Model.named(file.model().orElseThrow()).answer(file.test());
  }
}
