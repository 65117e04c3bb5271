package dev.opaline.litmus.schedule;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.F_SAME1;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites an engine's class so that the scheduler hears of all that it does. */
final class Instrumenter {
  private final Function<String, byte[]> classFiles;
  private final Map<String, ClassNode> outlines = new HashMap<>();

  Instrumenter(Function<String, byte[]> classFiles) {
    this.classFiles = classFiles;
  }

  byte[] instrument(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    for (MethodNode method : List.copyOf(type.methods)) {
      if ((method.access & ACC_SYNCHRONIZED) != 0 && EngineLoader.isScheduled(type.name)) {
        type.methods.add(withExplicitMonitor(type, method));
      }
    }
    type.methods.forEach(method -> new MethodRewriter(type, method, this::modifiersOf).rewrite());
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private int modifiersOf(FieldInsnNode access) {
    for (String owner = access.owner; ; ) {
      ClassNode type = outlines.computeIfAbsent(owner, this::outline);
      for (FieldNode field : type.fields) {
        if (field.name.equals(access.name)) {
          return field.access;
        }
      }
      owner = type.superName;
    }
  }

  private ClassNode outline(String name) {
    ClassNode type = new ClassNode();
    new ClassReader(classFiles.apply(name)).accept(type, ClassReader.SKIP_CODE);
    return type;
  }

  /** Renames a synchronized method, and returns one to take its place that holds the monitor. */
  private static MethodNode withExplicitMonitor(ClassNode type, MethodNode body) {
    if ((body.access & ACC_STATIC) != 0) {
      throw new UnsupportedOperationException(
          "The scheduler has no model of static synchronized " + body.name);
    }
    MethodNode wrapper =
        new MethodNode(body.access & ~ACC_SYNCHRONIZED, body.name, body.desc, null, null);
    body.access = ACC_PRIVATE;
    body.name += "$locked";
    Label start = new Label();
    Label end = new Label();
    Label handler = new Label();
    wrapper.visitTryCatchBlock(start, end, handler, null);
    onMonitor(wrapper, MONITORENTER);
    wrapper.visitLabel(start);
    wrapper.visitVarInsn(ALOAD, 0);
    wrapper.maxLocals = 1;
    for (Type parameter : Type.getArgumentTypes(body.desc)) {
      wrapper.visitVarInsn(parameter.getOpcode(ILOAD), wrapper.maxLocals);
      wrapper.maxLocals += parameter.getSize();
    }
    wrapper.visitMethodInsn(INVOKESPECIAL, type.name, body.name, body.desc, false);
    wrapper.visitLabel(end);
    onMonitor(wrapper, MONITOREXIT);
    wrapper.visitInsn(Type.getReturnType(body.desc).getOpcode(IRETURN));
    wrapper.visitLabel(handler);
    wrapper.visitFrame(F_SAME1, 0, null, 1, new Object[] {"java/lang/Throwable"});
    onMonitor(wrapper, MONITOREXIT);
    wrapper.visitInsn(ATHROW);
    return wrapper;
  }

  private static void onMonitor(MethodNode method, int opcode) {
    method.visitVarInsn(ALOAD, 0);
    method.visitInsn(opcode);
  }
}
