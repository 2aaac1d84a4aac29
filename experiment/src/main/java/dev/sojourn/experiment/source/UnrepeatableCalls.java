package dev.sojourn.experiment.source;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Finds the calls in a user's kind that make two runs of one seed differ: of the wall clock, or of
 * a generator that the seed does not set. It reads the kind's class, and those of the same source
 * files or jar that it leads to.
 */
public final class UnrepeatableCalls {
  private static final int MOST_WARNINGS = 10;

  // Each is matched against the owner, name and descriptor of a call.
  private static final Pattern RANDOM =
      Pattern.compile(
          String.join(
              "|",
              "java/lang/(Strict)?Math\\.random\\(.*",
              "java/util/(Splittable)?Random\\.<init>\\(\\)V",
              "java/security/SecureRandom\\.(<init>|getInstance(Strong)?|getSeed)\\(.*",
              "java/util/concurrent/ThreadLocalRandom\\.current\\(.*",
              "java/util/UUID\\.randomUUID\\(.*",
              "java/util/Collections\\.shuffle\\(Ljava/util/List;\\)V",
              "java/util/random/RandomGenerator(\\$\\w+)?\\.(getDefault|of)\\(.*",
              "java/util/random/RandomGeneratorFactory\\.create\\(\\).*"));
  private static final Pattern CLOCK =
      Pattern.compile(
          String.join(
              "|",
              "java/lang/System\\.(nanoTime|currentTimeMillis)\\(.*",
              "java/time/[\\w/]+\\.(now|dateNow)\\((Ljava/time/ZoneId;)?\\).*",
              "java/time/(Clock|InstantSource)\\.(system\\w*|tick\\w+)\\(.*",
              "java/util/(Date|GregorianCalendar)\\.<init>\\(\\)V",
              "java/util/(Gregorian)?Calendar\\.getInstance\\(.*"));

  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> seen = new HashSet<>();
  private final Deque<String> toRead = new ArrayDeque<>();

  private UnrepeatableCalls() {}

  /** Returns a warning for each such call, with its file and line. A built-in kind has none. */
  public static List<String> in(Class<?> kind) {
    return kind.getClassLoader() instanceof UserLoader loader
        ? new UnrepeatableCalls().search(kind, loader)
        : List.of();
  }

  private List<String> search(Class<?> kind, UserLoader loader) {
    follow(kind.getName().replace('.', '/'));
    while (!toRead.isEmpty()) {
      Optional<byte[]> bytecode = loader.bytecodeBeside(kind, toRead.remove().replace('/', '.'));
      try {
        bytecode.ifPresent(bytes -> new ClassReader(bytes).accept(new Scanner(), 0));
      } catch (IllegalArgumentException tooNew) {
        warnings.add(
            kind.getSimpleName()
                + " was compiled for a Java so new that Sojourn cannot tell whether it uses the"
                + " wall clock or random numbers of its own");
      }
    }
    return warnings.stream().limit(MOST_WARNINGS).toList();
  }

  private void follow(String type) {
    if (!type.startsWith("java/") && !type.startsWith("[") && seen.add(type)) {
      toRead.add(type);
    }
  }

  private final class Scanner extends ClassVisitor {
    private String file = "";
    private @Nullable String superclass;

    Scanner() {
      super(Opcodes.ASM9);
    }

    @Override
    public void visit(
        int version,
        int access,
        String name,
        @Nullable String signature,
        @Nullable String superName,
        String[] interfaces) {
      file = name.replace('/', '.');
      superclass = superName;
      List.of(interfaces).forEach(UnrepeatableCalls.this::follow);
    }

    @Override
    public void visitSource(@Nullable String source, @Nullable String debug) {
      file = source != null ? source : file;
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      return new CallScanner();
    }

    private final class CallScanner extends MethodVisitor {
      private int line;

      CallScanner() {
        super(Opcodes.ASM9);
      }

      @Override
      public void visitLineNumber(int number, Label start) {
        line = number;
      }

      @Override
      public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        follow(owner);
      }

      @Override
      public void visitMethodInsn(
          int opcode, String owner, String name, String descriptor, boolean isInterface) {
        called(owner, name, descriptor);
      }

      @Override
      public void visitInvokeDynamicInsn(
          String name, String descriptor, Handle bootstrap, Object... arguments) {
        for (Object argument : arguments) {
          if (argument instanceof Handle target) {
            called(target.getOwner(), target.getName(), target.getDesc());
          }
        }
      }

      private void called(String owner, String name, String descriptor) {
        follow(owner);
        boolean isConstructor = name.equals("<init>");
        // A subclass of Random is the usual way to hand a stream's numbers to a library.
        if (isConstructor && owner.equals(superclass)) {
          return;
        }
        String call = owner + "." + name + descriptor;
        boolean isRandom = RANDOM.matcher(call).matches();
        if (isRandom || CLOCK.matcher(call).matches()) {
          String type = owner.substring(owner.lastIndexOf('/') + 1);
          warnings.add(
              file
                  + (line > 0 ? ":" + line : "")
                  + " calls "
                  + (isConstructor ? "new " + type : type + "." + name)
                  + (isRandom
                      ? "(), which the seed does not set, so the results cannot be repeated and may"
                          + " lack error bars; draw from the random stream that it is given"
                      : "(), which reads the wall clock, so results that depend on it cannot be"
                          + " repeated; the simulated time is now()"));
        }
      }
    }
  }
}
