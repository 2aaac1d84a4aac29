package dev.sojourn.experiment.source;

import dev.sojourn.experiment.watchdog.Checkpoints;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Puts the calls of {@link Checkpoints} into a user's class as it is loaded. */
final class ClassRewriter extends ClassVisitor {
  private static final String CHECKPOINTS = Type.getInternalName(Checkpoints.class);
  private static final String OUT_OF_MEMORY = "java/lang/OutOfMemoryError";

  /** The descriptor of the stand-in, which has the same name, for each call that would exit. */
  private static final Map<String, String> EXITS =
      Map.of(
          "java/lang/System.exit", "(I)V",
          "java/lang/Runtime.exit", "(Ljava/lang/Runtime;I)V",
          "java/lang/Runtime.halt", "(Ljava/lang/Runtime;I)V");

  private final boolean hasStackMaps;

  private ClassRewriter(ClassWriter writer, boolean hasStackMaps) {
    super(Opcodes.ASM9, writer);
    this.hasStackMaps = hasStackMaps;
  }

  /**
   * A class that is too new for ASM, or whose methods have no room to grow, stays as it is. Its
   * hangs and exits are still reported, but without the node.
   */
  static byte[] rewrite(byte[] original) {
    try {
      ClassReader reader = new ClassReader(original);
      ClassWriter writer = new ClassWriter(reader, 0);
      int majorVersion = reader.readUnsignedShort(6);
      reader.accept(new ClassRewriter(writer, majorVersion >= Opcodes.V1_6), 0);
      return writer.toByteArray();
    } catch (IllegalArgumentException | IndexOutOfBoundsException beyondAsm) {
      return original;
    }
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    return new MethodRewriter(
        super.visitMethod(access, name, descriptor, signature, exceptions), name);
  }

  private final class MethodRewriter extends MethodVisitor {
    private final String method;
    private final Set<Label> passed = new HashSet<>();
    private final Set<Label> catchBlocks = new HashSet<>();

    /** From here on an OutOfMemoryError is caught. In a constructor that is after super(). */
    private final Label start = new Label();

    private boolean hasStarted;
    private boolean hasJumped;
    private int objectsUnderConstruction;
    private boolean isAtCatchBlock;
    private boolean hasCalled;
    private boolean hasAllocated;

    MethodRewriter(MethodVisitor writer, String method) {
      super(Opcodes.ASM9, writer);
      this.method = method;
    }

    private void checkpoint() {
      super.visitMethodInsn(Opcodes.INVOKESTATIC, CHECKPOINTS, "pass", "()V", false);
    }

    private void start() {
      super.visitLabel(start);
      hasStarted = true;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      if (!method.equals("<init>")) {
        start();
      }
    }

    /**
     * A finally block gets no checkpoint. It may be its own exception handler, so throwing there
     * would loop for ever.
     */
    @Override
    public void visitTryCatchBlock(Label from, Label to, Label handler, @Nullable String type) {
      super.visitTryCatchBlock(from, to, handler, type);
      if (type != null) {
        catchBlocks.add(handler);
      }
    }

    @Override
    public void visitLabel(Label label) {
      super.visitLabel(label);
      passed.add(label);
      isAtCatchBlock = catchBlocks.contains(label);
    }

    @Override
    public void visitFrame(
        int type,
        int localCount,
        Object @Nullable [] locals,
        int stackCount,
        Object @Nullable [] stack) {
      super.visitFrame(type, localCount, locals, stackCount, stack);
      if (isAtCatchBlock) {
        checkpoint();
      }
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      if (passed.contains(target)) {
        checkpoint();
      }
      hasJumped = true;
      super.visitJumpInsn(opcode, target);
    }

    /**
     * toString gets no checkpoints, since it is called to describe the failure after the thread has
     * been stopped.
     */
    @Override
    public void visitInsn(int opcode) {
      boolean isReturn = opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
      if (isReturn && (hasCalled || method.startsWith("lambda$")) && !method.equals("toString")) {
        checkpoint();
      }
      super.visitInsn(opcode);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      objectsUnderConstruction += opcode == Opcodes.NEW ? 1 : 0;
      hasAllocated |= opcode == Opcodes.ANEWARRAY;
      super.visitTypeInsn(opcode, type);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
      hasAllocated |= opcode == Opcodes.NEWARRAY;
      super.visitIntInsn(opcode, operand);
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
      hasAllocated = true;
      super.visitMultiANewArrayInsn(descriptor, dimensions);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      String standIn = EXITS.get(owner + "." + name);
      if (standIn != null) {
        super.visitMethodInsn(Opcodes.INVOKESTATIC, CHECKPOINTS, name, standIn, false);
      } else {
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      }
      boolean isSuperCall = name.equals("<init>") && objectsUnderConstruction-- == 0;
      // After a jump there could be a second super() on another branch.
      if (isSuperCall && !hasStarted && !hasJumped) {
        start();
      }
      hasCalled |= !isSuperCall;
    }

    /** A method reference such as {@code System::exit} is among the arguments. */
    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      Object[] replaced = arguments.clone();
      for (int i = 0; i < replaced.length; i++) {
        if (replaced[i] instanceof Handle target) {
          String standIn = EXITS.get(target.getOwner() + "." + target.getName());
          if (standIn != null) {
            replaced[i] =
                new Handle(Opcodes.H_INVOKESTATIC, CHECKPOINTS, target.getName(), standIn, false);
          }
        }
      }
      hasAllocated = true;
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, replaced);
    }

    /** The handler comes last in the table, so the method's own handlers still come first. */
    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      if (hasStarted && (hasCalled || hasAllocated)) {
        Label handler = new Label();
        super.visitTryCatchBlock(start, handler, handler, OUT_OF_MEMORY);
        super.visitLabel(handler);
        if (hasStackMaps) {
          super.visitFrame(Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {OUT_OF_MEMORY});
        }
        String descriptor = "(L" + OUT_OF_MEMORY + ";)Ljava/lang/Throwable;";
        super.visitMethodInsn(Opcodes.INVOKESTATIC, CHECKPOINTS, "outOfMemory", descriptor, false);
        super.visitInsn(Opcodes.ATHROW);
      }
      super.visitMaxs(Math.max(maxStack, 1), maxLocals);
    }
  }
}
