package dev.ninelives.harness.internal.load;

import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** The classes of a subject's class path that its code names, directly or through others. */
public final class ReachableClasses {
  private static final Pattern DESCRIPTOR = Pattern.compile("L([^;<>()\\[]+)[;<]");
  private static final int CLASS_TAG = 7;
  private static final int NAME_AND_TYPE_TAG = 12;

  private ReachableClasses() {}

  /** Returns them by internal name, from the subject's class and those that parameters name. */
  public static Map<String, ClassNode> of(Subject subject) {
    Deque<String> pending = new ArrayDeque<>(List.of(subject.className()));
    subject.parameters().values().stream().filter(Catalog::isClassName).forEach(pending::add);
    Set<String> seen = new HashSet<>(pending);
    Map<String, ClassNode> classes = new LinkedHashMap<>();
    try {
      SubjectLoaders files = new SubjectLoaders(subject.classPath());
      try {
        while (!pending.isEmpty()) {
          String name = pending.poll();
          byte[] bytes = SubjectLoaders.isShared(name) ? null : files.classFile(name);
          if (bytes != null) {
            ClassReader reader = new ClassReader(bytes);
            ClassNode node = new ClassNode();
            reader.accept(node, ClassReader.SKIP_FRAMES);
            classes.put(node.name, node);
            named(reader).stream().filter(seen::add).forEach(pending::add);
          }
        }
      } finally {
        files.close();
      }
    } catch (IOException e) {
      throw new BedFault("cannot read the classes of " + subject.className(), e);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new BedFault("a class file of " + subject.className() + " is not readable: " + e);
    }
    return classes;
  }

  private static List<String> named(ClassReader reader) {
    List<String> names = new ArrayList<>();
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      int tag = offset == 0 ? 0 : reader.readByte(offset - 1);
      if (tag == CLASS_TAG || tag == NAME_AND_TYPE_TAG) {
        String text = reader.readUTF8(tag == CLASS_TAG ? offset : offset + 2, buffer);
        if (tag == CLASS_TAG && !text.startsWith("[")) {
          names.add(text.replace('/', '.'));
        } else {
          DESCRIPTOR.matcher(text).results().forEach(m -> names.add(m.group(1).replace('/', '.')));
        }
      }
    }
    return names;
  }
}
