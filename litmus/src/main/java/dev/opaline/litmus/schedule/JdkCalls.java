package dev.opaline.litmus.schedule;

import static java.util.stream.Collectors.toSet;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** What becomes of each call from an engine into the JDK. */
final class JdkCalls {
  enum Treatment {
    /** It touches nothing that threads share. */
    LEAVE,

    /** It makes a weak reference, which the collector must not clear in one run and not another. */
    KEEP_ARGUMENT,
    /** It accesses a field or an element. */
    THROUGH_HANDLE,

    /** It reads or changes its receiver, in one step. */
    AS_ONE_ACCESS,

    /** It waits, wakes or chooses, and {@link Models} has a method to stand for it. */
    REPLACE,

    /** It might do any of that, and has no model. A run that gets there fails. */
    REFUSE
  }

  /** Statistics are never read back, and any executor is one of {@link Models}. */
  private static final Pattern HARMLESS = Pattern.compile(
      ".*\\.<init>|.*/LongAdder\\.increment|.*/TimeUnit\\..*|.*/ThreadLocalRandom\\.current"
          + "|.*/Executor\\.execute"
          + "|java/lang/Thread\\.(currentThread|getId|getName|interrupted|isInterrupted)");

  private static final Pattern ONE_STEP = Pattern.compile(
      "java/util/(\\w+\\..*|concurrent/(atomic/Atomic\\w+\\..*|Concurrent\\w+\\..*))");

  private static final Pattern CONCURRENT = Pattern.compile(
      "java/util/concurrent/.*|java/lang/(Thread\\..*|System\\.nanoTime)|.*\\.(wait|notify|notifyAll)");

  private static final Set<String> MODELLED = Arrays.stream(Models.class.getDeclaredMethods())
      .map(method -> method.getName() + Type.getMethodDescriptor(method))
      .collect(toSet());

  private JdkCalls() {}

  static Treatment treatmentOf(MethodInsnNode call) {
    String name = call.owner + "." + call.name;
    boolean onObject = call.getOpcode() != INVOKESTATIC;
    if (name.equals("java/lang/ref/WeakReference.<init>")) {
      return Treatment.KEEP_ARGUMENT;
    }
    if (HARMLESS.matcher(name).matches()) {
      return Treatment.LEAVE;
    }
    if (call.owner.equals("java/lang/invoke/VarHandle") && onObject) {
      return Treatment.THROUGH_HANDLE;
    }
    if (onObject && ONE_STEP.matcher(name).matches()) {
      return Treatment.AS_ONE_ACCESS;
    }
    if (!CONCURRENT.matcher(name).matches()) {
      return Treatment.LEAVE;
    }
    return MODELLED.contains(call.name + modelOf(call).desc) ? Treatment.REPLACE : Treatment.REFUSE;
  }

  /**
   * A model has the method's name. It takes the receiver first, if there is one, and the site last.
   */
  static MethodInsnNode modelOf(MethodInsnNode call) {
    String receiver = call.getOpcode() == INVOKESTATIC ? "" : "L" + call.owner + ";";
    String descriptor = "(" + receiver + call.desc.substring(1).replace(")", "Ljava/lang/String;)");
    return new MethodInsnNode(
        INVOKESTATIC, Type.getInternalName(Models.class), call.name, descriptor);
  }
}
