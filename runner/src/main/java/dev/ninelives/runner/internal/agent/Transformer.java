package dev.ninelives.runner.internal.agent;

import dev.ninelives.runner.internal.files.Busy;
import dev.ninelives.runner.internal.files.RunningLives;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** Runs the rewriters over each class that is loaded. A class that they fail on ends the worker. */
final class Transformer implements ClassFileTransformer {
  private static final String OWN_LIBRARY = ClassReader.class.getPackageName().replace('.', '/');

  private final File cacheFolder;
  private final List<Rewriter> rewriters;

  Transformer(File cacheFolder, List<Rewriter> rewriters) {
    this.cacheFolder = cacheFolder;
    this.rewriters = rewriters;
  }

  /** Loads the classes of the JDK that transforming needs. */
  void warmUp() {
    readCache(cacheFile("", new byte[0]));
  }

  boolean coversJdkClass(String className) {
    for (Rewriter rewriter : rewriters) {
      if (rewriter.coversJdkClass(className)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public byte @Nullable [] transform(
      Module module,
      @Nullable ClassLoader loader,
      @Nullable String className,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (className == null
        || (loader == null
            && (className.startsWith("dev/ninelives/") || className.startsWith(OWN_LIBRARY)))) {
      return null;
    }
    boolean jdk = module.isNamed() || className.startsWith("jdk/");
    if (jdk && !coversJdkClass(className)) {
      return null;
    }
    boolean wasBusy = Busy.set(true);
    try {
      return jdk
          ? rewriteOnce(className + (redefined == null ? "" : "-loaded"), bytes)
          : rewrite(bytes, false);
    } catch (RuntimeException | LinkageError | StackOverflowError | OutOfMemoryError e) {
      RunningLives.fault(
          "the agent cannot rewrite the class " + className.replace('/', '.') + ": " + e);
      return null;
    } finally {
      Busy.set(wasBusy);
    }
  }

  /** Rewriting the JDK's classes takes longer than all the rest of a worker's start. */
  private byte @Nullable [] rewriteOnce(String key, byte[] bytes) {
    File file = cacheFile(key, bytes);
    byte[] cached = readCache(file);
    if (cached != null) {
      return cached.length == 0 ? null : cached;
    }
    byte[] rewritten = rewrite(bytes, true);
    File draft = new File(cacheFolder, file.getName() + "." + System.nanoTime());
    try {
      try (FileOutputStream out = new FileOutputStream(draft)) {
        out.write(rewritten == null ? new byte[0] : rewritten);
      }
      draft.renameTo(file);
    } catch (IOException expected) {
      // The next JVM rewrites the class for itself.
    }
    return rewritten;
  }

  private File cacheFile(String key, byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    return new File(cacheFolder, key.replace('/', '.') + "-" + checksum.getValue());
  }

  private static byte @Nullable [] readCache(File file) {
    try (FileInputStream in = new FileInputStream(file)) {
      return in.readAllBytes();
    } catch (IOException e) {
      return null;
    }
  }

  private byte @Nullable [] rewrite(byte[] bytes, boolean jdk) {
    ClassReader reader = new ClassReader(bytes);
    ClassFile type = new ClassFile(reader, jdk);
    List<Rewriter> needed = new ArrayList<>();
    List<Call> calls = type.calls();
    for (Rewriter rewriter : rewriters) {
      boolean applies = !jdk || rewriter.coversJdkClass(type.name());
      for (int i = 0; applies && i < calls.size(); i++) {
        if (rewriter.matches(type, calls.get(i)) || rewriter.wrapsNative(type, calls.get(i))) {
          needed.add(rewriter);
          break;
        }
      }
    }
    if (needed.isEmpty()) {
      return null;
    }
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    reader.accept(new CallVisitor(writer, type, needed), 0);
    return writer.toByteArray();
  }
}
