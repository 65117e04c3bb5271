package dev.opaline.litmus.schedule;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_M1;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Puts calls to {@link Hooks} into one method. It adds no branch, so the method's frames stand. */
final class MethodRewriter {
  private static final Type OBJECT = Type.getType(Object.class);

  /** By opcode, from {@code IASTORE} on. */
  private static final Type[] ELEMENTS = {
    Type.INT_TYPE,
    Type.LONG_TYPE,
    Type.FLOAT_TYPE,
    Type.DOUBLE_TYPE,
    OBJECT,
    Type.INT_TYPE,
    Type.INT_TYPE,
    Type.INT_TYPE
  };

  /** Any other method of a JDK object counts as a write to it. */
  private static final Set<String> READERS = Set.of(
      "get",
      "getAcquire",
      "getOpaque",
      "getVolatile",
      "size",
      "isEmpty",
      "contains",
      "first",
      "iterator",
      "forEach");

  /**
   * The order of their stores among other steps cannot matter. One stores the value that is always
   * there. The other swaps in an equal copy, once, and all who ask get that one.
   */
  private static final Set<String> SILENT_STORES = Set.of("Cell.prefetchForWrite", "Cell.details");

  private final MethodNode method;
  private final ToIntFunction<FieldInsnNode> modifiers;
  private final String site;
  private final boolean scheduled;

  MethodRewriter(ClassNode type, MethodNode method, ToIntFunction<FieldInsnNode> modifiers) {
    this.method = method;
    this.modifiers = modifiers;
    this.scheduled = EngineLoader.isScheduled(type.name);
    this.site = type.name.substring(type.name.lastIndexOf('/') + 1) + "."
        + method.name.replace("$locked", "");
  }

  void rewrite() {
    if (method.name.equals("<clinit>")) {
      // A class is initialized in whichever run first needs it, and all runs must be alike.
      Arrays.stream(method.instructions.toArray())
          .filter(instruction -> instruction.getOpcode() == RETURN)
          .forEach(exit -> method.instructions.insertBefore(exit, hook("endUnseen")));
      method.instructions.insert(hook("beginUnseen"));
      return;
    }
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof FieldInsnNode field) {
        announceField(field);
      } else if (scheduled) {
        rewrite(instruction);
      }
    }
  }

  private void rewrite(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode call) {
      rewriteCall(call);
    } else if (opcode >= IALOAD && opcode <= SALOAD) {
      announceElement(instruction, false);
    } else if (opcode >= IASTORE && opcode <= SASTORE) {
      announceElement(instruction, true, ELEMENTS[opcode - IASTORE]);
    } else if (opcode == MONITORENTER || opcode == MONITOREXIT) {
      replace(instruction, hook(opcode == MONITORENTER ? "enterMonitor" : "exitMonitor"));
    }
  }

  private void announceField(FieldInsnNode field) {
    if (!EngineLoader.isScheduled(field.owner) || (modifiers.applyAsInt(field) & ACC_FINAL) != 0) {
      return;
    }
    int opcode = field.getOpcode();
    Type[] operands = opcode == PUTFIELD ? new Type[] {Type.getType(field.desc)} : new Type[0];
    beneath(field, operands, code -> {
      code.add(
          opcode == GETFIELD || opcode == PUTFIELD
              ? new InsnNode(DUP)
              : new LdcInsnNode(field.owner));
      code.add(new LdcInsnNode(field.name));
      code.add(new LdcInsnNode(synchronizes(field) ? 1 : 0));
      announce(code, "field", opcode != GETFIELD && opcode != GETSTATIC);
    });
  }

  /** A constructor's store counts as plain: a switch is tried there only if it is seen to race. */
  private boolean synchronizes(FieldInsnNode field) {
    boolean initializes = field.getOpcode() == PUTFIELD && method.name.equals("<init>");
    return (modifiers.applyAsInt(field) & ACC_VOLATILE) != 0 && !initializes;
  }

  private void announceElement(AbstractInsnNode access, boolean write, Type... operands) {
    beneath(access, operands, code -> {
      code.add(new InsnNode(DUP2));
      announce(code, "element", write);
    });
  }

  private void rewriteCall(MethodInsnNode call) {
    switch (JdkCalls.treatmentOf(call)) {
      case KEEP_ARGUMENT ->
        beneath(call, Type.getArgumentTypes(call.desc), code -> {
          code.add(new VarInsnNode(ALOAD, method.maxLocals));
          code.add(hook("keepAlive"));
        });
      case LEAVE -> {}
      case THROUGH_HANDLE -> announceHandle(call);
      case AS_ONE_ACCESS ->
        beneath(call, Type.getArgumentTypes(call.desc), code -> {
          code.add(new InsnNode(DUP));
          announce(code, "object", !READERS.contains(call.name));
        });
      case REPLACE -> replace(call, JdkCalls.modelOf(call));
      case REFUSE -> {
        method.instructions.insertBefore(
            call, new LdcInsnNode(call.owner + "." + call.name + " in " + site));
        method.instructions.insertBefore(call, hook("unmodelled"));
      }
    }
  }

  private void announceHandle(MethodInsnNode call) {
    Type[] arguments = Type.getArgumentTypes(call.desc);
    boolean onArray = arguments[0].getSort() == Type.ARRAY;
    beneath(call, arguments, code -> {
      code.add(new InsnNode(DUP));
      code.add(new VarInsnNode(ALOAD, method.maxLocals));
      code.add(onArray ? new VarInsnNode(ILOAD, method.maxLocals + 1) : new InsnNode(ICONST_M1));
      announce(code, "handle", !READERS.contains(call.name) && !SILENT_STORES.contains(site));
    });
    if (call.name.equals("compareAndSet") && isInLoop(call)) {
      method.instructions.insert(call, hook("swapped"));
      method.instructions.insert(call, new InsnNode(DUP));
    }
  }

  private boolean isInLoop(AbstractInsnNode instruction) {
    InsnList code = method.instructions;
    for (AbstractInsnNode later = instruction; later != null; later = later.getNext()) {
      if (later instanceof JumpInsnNode jump
          && code.indexOf(jump.label) < code.indexOf(instruction)) {
        return true;
      }
    }
    return false;
  }

  /** Runs code before an instruction, with that instruction's last operands set aside meanwhile. */
  private void beneath(AbstractInsnNode instruction, Type[] operands, Consumer<InsnList> body) {
    InsnList code = new InsnList();
    InsnList restore = new InsnList();
    int slot = method.maxLocals;
    for (Type operand : operands) {
      code.insert(new VarInsnNode(operand.getOpcode(ISTORE), slot));
      restore.add(new VarInsnNode(operand.getOpcode(ILOAD), slot));
      slot += operand.getSize();
    }
    body.accept(code);
    code.add(restore);
    method.instructions.insertBefore(instruction, code);
  }

  private void announce(InsnList code, String hook, boolean write) {
    code.add(new LdcInsnNode(write ? 1 : 0));
    code.add(new LdcInsnNode(site));
    code.add(hook(hook));
  }

  /** The replacement takes the site as one more argument. */
  private void replace(AbstractInsnNode instruction, MethodInsnNode replacement) {
    method.instructions.insertBefore(instruction, new LdcInsnNode(site));
    method.instructions.set(instruction, replacement);
  }

  private static MethodInsnNode hook(String name) {
    Method hook = Arrays.stream(Hooks.class.getMethods())
        .filter(each -> each.getName().equals(name))
        .findFirst()
        .orElseThrow();
    return new MethodInsnNode(
        INVOKESTATIC, Type.getInternalName(Hooks.class), name, Type.getMethodDescriptor(hook));
  }
}
