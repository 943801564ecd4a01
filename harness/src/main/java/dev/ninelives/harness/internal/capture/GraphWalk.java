package dev.ninelives.harness.internal.capture;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One breadth-first pass over a graph. Objects are numbered as they are met, so that addresses do
 * not show and aliasing does.
 */
final class GraphWalk {
  private static final int NULL = 0;
  private static final int SEEN = 1;
  private static final int SHARED_BOX = 2;
  private static final int NEW = 3;

  private final Fingerprinter session;
  private final boolean byContent;
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final List<Object> objects = new ArrayList<>();
  private final List<Object> modificationCounts = new ArrayList<>();
  private byte[] bytes = new byte[256];
  private int size;

  /** With {@code byContent}, common collections are written as their elements alone. */
  GraphWalk(Fingerprinter session, boolean byContent) {
    this.session = session;
    this.byContent = byContent;
    write(byContent ? 1 : 0);
  }

  /** Writes the graph. Returns false if it has to be written field by field. */
  boolean cover(@Nullable Object root) throws UnreadableStateException {
    reference(root);
    for (int i = 0; i < objects.size(); i++) {
      Object object = objects.get(i);
      if (!session.isPinned(object)) {
        ClassLayout layout = session.layoutOf(object.getClass());
        if (byContent && layout.seesInsideCollections()) {
          return false;
        }
        content(object, layout);
      }
    }
    return true;
  }

  Fingerprint fingerprint() {
    return new Fingerprint(Arrays.copyOf(bytes, size));
  }

  List<Object> objects() {
    return objects;
  }

  boolean hasMet(Object object) {
    return numbers.containsKey(object);
  }

  private void reference(@Nullable Object object) {
    if (object == null) {
      write(NULL);
      return;
    }
    ClassLayout layout = session.layoutOf(object.getClass());
    if (layout.form() == ClassLayout.Form.BOX && isShared(object)) {
      write(SHARED_BOX);
      write(layout.number());
      write(bits(object));
      return;
    }
    Integer number = numbers.putIfAbsent(object, objects.size());
    if (number != null) {
      write(SEEN);
      write(number);
      return;
    }
    objects.add(object);
    if (layout.form() == ClassLayout.Form.UNIQUE || object instanceof Enum<?>) {
      session.name(object);
    }
    write(NEW + layout.number());
    write(session.nameOf(object));
  }

  private void content(Object object, ClassLayout layout) throws UnreadableStateException {
    switch (layout.form()) {
      case INERT, UNIQUE -> {}
      case BOX -> write(bits(object));
      case TEXT -> {
        text(object.toString());
        write(object instanceof String string && isInterned(string) ? 1 : 0);
      }
      case ARRAY -> array(object);
      case SEQUENCE, SORTED_MAP, FIELDS -> {
        if (!byContent || layout.form() == ClassLayout.Form.FIELDS) {
          fields(object, layout);
        } else if (object instanceof TreeMap<?, ?> map) {
          reference(map.comparator());
          array(map.keySet().toArray());
          array(map.values().toArray());
        } else {
          array(((Collection<?>) object).toArray());
          write(answerToNull((Collection<?>) object));
        }
      }
    }
  }

  /** {@code List.of} and {@code Stream.toList} give lists of one class that differ in this. */
  private static int answerToNull(Collection<?> collection) {
    try {
      return collection.contains(null) ? 1 : 0;
    } catch (NullPointerException refused) {
      return -1;
    }
  }

  private void array(Object array) {
    int length = Array.getLength(array);
    write(length);
    if (array instanceof Object[] references) {
      for (Object element : references) {
        reference(element);
      }
    } else if (array instanceof long[] longs) {
      for (long element : longs) {
        write(element);
      }
    } else if (array instanceof int[] ints) {
      for (int element : ints) {
        write(element);
      }
    } else if (array instanceof byte[] small) {
      for (byte element : small) {
        write(element);
      }
    } else {
      for (int i = 0; i < length; i++) {
        write(bits(Array.get(array, i)));
      }
    }
  }

  private void fields(Object object, ClassLayout layout) throws UnreadableStateException {
    List<Field> fields = layout.fields();
    if (fields == null) {
      throw new UnreadableStateException(object.getClass());
    }
    for (Field field : fields) {
      Object value = ClassLayout.read(field, object);
      if (value == null || !field.getType().isPrimitive()) {
        reference(value);
      } else if (ClassLayout.isModificationCount(field)) {
        modificationCount(object, layout, field, value);
      } else {
        write(bits(value));
      }
    }
    if (object instanceof Throwable thrown) {
      text(Arrays.toString(thrown.getStackTrace()));
    }
  }

  /**
   * These counts only grow and are only compared. So all that matters is whether an iterator still
   * has its collection's or, where more is going on, which of them are equal.
   */
  private void modificationCount(Object owner, ClassLayout layout, Field field, Object count) {
    if (!ClassLayout.isJdk(owner.getClass())) {
      write(bits(count)); // A subclass of the user's may do anything with it.
    }
    if (!byContent) {
      if (!modificationCounts.contains(count)) {
        modificationCounts.add(count);
      }
      write(modificationCounts.indexOf(count));
    } else if (!field.getName().equals("modCount")) {
      Object collection = requireNonNull(layout.valueOf("this$0", owner));
      Object present = session.layoutOf(collection.getClass()).valueOf("modCount", collection);
      write(count.equals(present) ? 1 : 0);
    }
  }

  /** Says whether boxing the value again gives this very object, so that it has no aliases. */
  @SuppressWarnings({"ReferenceEquality", "BoxedPrimitiveEquality"})
  private static boolean isShared(Object box) {
    Object again = null;
    if (box instanceof Long number) {
      again = Long.valueOf(number.longValue());
    } else if (box instanceof Integer number) {
      again = Integer.valueOf(number.intValue());
    } else if (box instanceof Boolean flag) {
      again = Boolean.valueOf(flag.booleanValue());
    }
    return again == box;
  }

  /** Interns a copy, since interning the string itself would change the answer. */
  @SuppressWarnings({"ReferenceEquality", "StringEquality"})
  private static boolean isInterned(String string) {
    return String.valueOf(string.toCharArray()).intern() == string;
  }

  private static long bits(Object box) {
    if (box instanceof Boolean flag) {
      return flag ? 1 : 0;
    } else if (box instanceof Character character) {
      return character.charValue();
    } else if (box instanceof Double number) {
      return Double.doubleToRawLongBits(number);
    } else if (box instanceof Float number) {
      return Float.floatToRawIntBits(number);
    }
    return ((Number) box).longValue();
  }

  private void text(String text) {
    write(text.length());
    for (int i = 0; i < text.length(); i++) {
      write(text.charAt(i));
    }
  }

  /** Writes seven bits to a byte, with the sign lowest. */
  private void write(long value) {
    if (size + 10 > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
    long rest = (value << 1) ^ (value >> 63);
    while ((rest & ~0x7fL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
  }
}
