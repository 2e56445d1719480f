package dev.faxgrep.engine.internal.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The arithmetic of a cell's code. A catalogue's words are computed from these very numbers, so
 * they are part of its format.
 *
 * <p>A cell sums the Sobel gradients of its pixels in eight directions over half a turn, a byte for
 * each, and is blurred with its neighbours by 1 2 1 both ways. Each direction's share of the whole,
 * under a square root, is written as a bar of up to eight one-bits in a byte.
 */
final class CellCodes {
  /** A gradient's components have this many values, and the middle one is flat. */
  static final int SLOPES = 32;

  /** A direction's share of its cell is counted in this many steps. */
  static final int SHARES = 512;

  /** Added to a Sobel difference before it is divided by 8: 128 makes it positive, 3 rounds it. */
  static final int ROUNDING = 131;

  static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;
  static final long EACH_BYTE = 0x0101010101010101L;
  static final long FLAT = SLOPES / 2 * EACH_BYTE;

  /** The slope from which a gradient counts fully, so that grey and black strokes are alike. */
  private static final double SATURATION = 10;

  /** The most that a pixel adds to a direction, so that the 16 of a cell fit a byte. */
  private static final int FULL = 15;

  /** Added to a cell's whole for each pixel of its side, so that specks stay faint. */
  private static final int DAMPING = 120;

  /** The bits that a bar would have if its direction had all of the cell. */
  private static final double GAIN = 10;

  private static final long[] GRADIENTS = gradients();

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private CellCodes() {}

  private static long[] gradients() {
    long[] table = new long[SLOPES * SLOPES];
    for (int i = 0; i < table.length; i++) {
      int across = i % SLOPES - SLOPES / 2;
      int down = i / SLOPES - SLOPES / 2;
      double strength = FULL * Math.min(1, StrictMath.hypot(across, down) / SATURATION);
      double direction = StrictMath.atan2(down, across) / Math.PI * 8 + 8;
      int lane = (int) direction;
      double past = direction - lane;
      table[i] =
          (Math.round(strength * (1 - past)) << (lane % 8 * 8))
              | (Math.round(strength * past) << ((lane + 1) % 8 * 8));
    }
    return table;
  }

  /** The eight bytes from an offset on, the first lowest. */
  static long eight(byte[] bytes, int offset) {
    return (long) LONGS.get(bytes, offset);
  }

  /** Turns eight differences, to which {@link #ROUNDING} was added, into slopes. */
  static long slopes(long rounded) {
    return (rounded >>> 3) & ((SLOPES - 1) * EACH_BYTE);
  }

  /** The summed directions of the pixels whose slopes are in the lowest {@code side} bytes. */
  static long histogram(long across, long down, int side) {
    long even = (across & EVEN_BYTES) + (down & EVEN_BYTES) * SLOPES;
    long odd = ((across >>> 8) & EVEN_BYTES) + ((down >>> 8) & EVEN_BYTES) * SLOPES;
    long three = directions(even) + directions(odd) + directions(even >>> 16);
    return side == 3 ? three : three + directions(odd >>> 16);
  }

  private static long directions(long gradient) {
    return GRADIENTS[(int) gradient & (GRADIENTS.length - 1)];
  }

  /** What a blurred sum is multiplied by to give its share, with 16 bits of fraction. */
  static int gain(int whole, int side) {
    return (SHARES << 16) / (whole + DAMPING * side);
  }

  /** The bits in the bar of a share. */
  static int barLength(int share) {
    return Math.min((int) (GAIN * Math.sqrt(share / (double) SHARES) + 0.3), 8);
  }
}
