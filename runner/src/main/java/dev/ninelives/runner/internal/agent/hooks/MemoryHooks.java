package dev.ninelives.runner.internal.agent.hooks;

import dev.ninelives.runner.internal.files.Busy;
import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/**
 * Called around every access by {@code Unsafe}. What a {@code before} returns goes to {@link
 * #after}, and is null unless the access is to a mapping of a trial's folder.
 */
public final class MemoryHooks {
  private static final Access[] ACCESSES = Access.values();

  /**
   * The kinds of single access. Each but the first two has an operand that says if it changes a
   * value.
   */
  public enum Access {
    LOAD,
    STORE,
    COMPARE_AND_SET,
    SWAP,
    ADD,
    OR;

    /** Returns the number by which rewritten code names it. */
    @SuppressWarnings("EnumOrdinal") // The code is rewritten by the same release.
    public int code() {
      return ordinal();
    }
  }

  private MemoryHooks() {}

  public static @Nullable Object before(
      @Nullable Object base, long address, long operand, int size, int access) {
    if (base != null || Mappings.at(address) == null || Busy.set(true)) {
      return null;
    }
    try {
      return MappedAccess.begin(address, size, ACCESSES[access], operand);
    } catch (InvocationTargetException | InternalError e) {
      throw accessFault(e);
    } catch (ReflectiveOperationException | RuntimeException | Error e) {
      throw Hooks.fault(e);
    } finally {
      Busy.set(false);
    }
  }

  public static @Nullable Object beforeFill(@Nullable Object base, long address, long length) {
    if (base != null || length <= 0 || Mappings.at(address) == null || Busy.set(true)) {
      return null;
    }
    try {
      return MappedAccess.beginCopy(address, length);
    } catch (RuntimeException | Error e) {
      throw Hooks.fault(e);
    } finally {
      Busy.set(false);
    }
  }

  public static @Nullable Object beforeCopy(
      @Nullable Object sourceBase,
      long source,
      @Nullable Object targetBase,
      long target,
      long length) {
    Object load =
        length <= 0
            ? null
            : before(
                sourceBase,
                source,
                0,
                (int) Math.min(length, Integer.MAX_VALUE),
                Access.LOAD.code());
    if (targetBase != null || Mappings.at(target) == null) {
      return load;
    }
    after(load);
    return beforeFill(targetBase, target, length);
  }

  /** Returns how many bytes of a copy or a fill are to be written. */
  public static long allowedBytes(@Nullable Object access, long length) {
    return access == null ? length : ((MappedAccess) access).allowedBytes(length);
  }

  public static void after(@Nullable Object access) {
    if (access != null) {
      Busy.set(true);
      try {
        ((MappedAccess) access).end();
      } catch (InvocationTargetException | InternalError e) {
        throw accessFault(e);
      } catch (ReflectiveOperationException | RuntimeException | Error e) {
        throw Hooks.fault(e);
      } finally {
        Busy.set(false);
      }
    }
  }

  /**
   * An access past the end of a mapped file makes the JVM throw an {@code InternalError} a moment
   * later, which may be in a hook. It belongs to the code that made the access.
   */
  private static Error accessFault(Throwable thrown) {
    Throwable cause = thrown instanceof InvocationTargetException ? thrown.getCause() : thrown;
    return cause instanceof InternalError fault
        ? fault
        : Hooks.fault(cause == null ? thrown : cause);
  }
}
