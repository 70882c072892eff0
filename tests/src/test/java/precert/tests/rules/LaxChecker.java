package precert.tests.rules;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;

/**
 * A second copy of the checker, patched as it loads so that one side condition always holds. The
 * pattern, the other conditions and the replacement are thus the real ones, and the shipped checker
 * needs no switch.
 */
public final class LaxChecker {
  private static final ThreadLocal<String> DROPPED = new ThreadLocal<>();
  private static final Function<Script, Script.Result> REPLAYER = load();

  private LaxChecker() {}

  public static Script.Result replay(Script script, String dropped) {
    DROPPED.set(dropped);
    return REPLAYER.apply(script);
  }

  /** The patched checker calls this with each side condition that it has evaluated. */
  public static boolean holds(String condition, boolean holds) {
    return holds || condition.equals(DROPPED.get());
  }

  @SuppressWarnings("unchecked") // It is a Replayer, of another loader.
  private static Function<Script, Script.Result> load() {
    try {
      return (Function<Script, Script.Result>)
          new Loader().loadClass(Replayer.class.getName()).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the checker does not load", e);
    }
  }

  private static final class Loader extends ClassLoader {
    Loader() {
      super(LaxChecker.class.getClassLoader());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith("precert.checker.") && !name.equals(Replayer.class.getName())) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      try (InputStream file = getResourceAsStream(name.replace('.', '/') + ".class")) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(file.readAllBytes()).accept(new Patch(writer), 0);
        byte[] bytes = writer.toByteArray();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  /** Starts the method {@code condition(name, holds)} with {@code holds = holds(name, holds)}. */
  private static final class Patch extends ClassVisitor {
    Patch(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodVisitor method = super.visitMethod(access, name, descriptor, signature, exceptions);
      if (!name.equals("condition") || !descriptor.equals("(Ljava/lang/String;Z)V")) {
        return method;
      }
      return new MethodVisitor(Opcodes.ASM9, method) {
        @Override
        public void visitCode() {
          super.visitCode();
          String owner = Type.getInternalName(LaxChecker.class);
          visitVarInsn(Opcodes.ALOAD, 1);
          visitVarInsn(Opcodes.ILOAD, 2);
          visitMethodInsn(Opcodes.INVOKESTATIC, owner, "holds", "(Ljava/lang/String;Z)Z", false);
          visitVarInsn(Opcodes.ISTORE, 2);
        }
      };
    }
  }
}
