package dev.faxgrep.app.web.pages;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The values that were used last, up to a number of bytes. The newest always stays, however large,
 * as its client is about to ask for it. Safe to share between threads.
 */
public final class Recent<K, V> {
  /** About what a key and its entry take, which bounds the number of tiny values. */
  private static final int ENTRY_BYTES = 1024;

  private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);
  private final ToLongFunction<V> size;
  private long room;

  public Recent(long bytes, ToLongFunction<V> size) {
    this.room = bytes;
    this.size = value -> ENTRY_BYTES + size.applyAsLong(value);
  }

  public synchronized @Nullable V get(K key) {
    return values.get(key);
  }

  public synchronized void put(K key, V value) {
    V replaced = values.put(key, value);
    room += (replaced == null ? 0 : size.applyAsLong(replaced)) - size.applyAsLong(value);
    for (Iterator<V> oldest = values.values().iterator(); room < 0 && values.size() > 1; ) {
      room += size.applyAsLong(oldest.next());
      oldest.remove();
    }
  }
}
