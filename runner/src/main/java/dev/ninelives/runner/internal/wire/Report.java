package dev.ninelives.runner.internal.wire;

import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One record of a {@link Journal}.
 *
 * @param life whose it is
 * @param kind what it says
 * @param time the shared clock's value, in a free trial
 * @param entry the entry, for {@link Kind#ENTRY}
 * @param text the reason or the line, for {@link Kind#FAULT} and {@link Kind#EXITING}
 * @param remark the remark, for {@link Kind#REMARK}
 */
public record Report(
    int life, Kind kind, long time, @Nullable Entry entry, String text, @Nullable Remark remark) {
  /** How many steps of a free life lie between two {@link Kind#BUSY} reports. */
  public static final int STEPS_PER_BUSY = 50;

  /** What a report says. */
  public enum Kind {
    ENTRY,
    REMARK,
    /** A free life is about to call the user's code. */
    BEGAN,
    /** A free life has taken {@link #STEPS_PER_BUSY} more steps. */
    BUSY,
    /** The life has called {@code System.exit}. */
    EXITING,
    /** The worker cannot go on, through no fault that a property covers. */
    FAULT
  }

  private static final Kind[] KINDS = Kind.values();

  void write(Encoder out) {
    out.integer(life).constant(kind).number(time);
    if (entry != null) {
      out.entry(entry);
    } else if (remark != null) {
      out.constant(remark.kind()).text(remark.text());
    } else {
      out.text(text);
    }
  }

  static Report read(Decoder in) throws IOException {
    int life = in.integer();
    Kind kind = in.constant(KINDS);
    long time = in.number();
    if (kind == Kind.REMARK) {
      return new Report(
          life, kind, time, null, "", new Remark(in.constant(Remark.Kind.values()), in.text()));
    }
    return kind == Kind.ENTRY
        ? new Report(life, kind, time, in.entry(), "", null)
        : new Report(life, kind, time, null, in.text(), null);
  }
}
