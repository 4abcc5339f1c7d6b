package dev.bff.meta.internal.pooling;

import java.util.OptionalInt;

/** Some of a pool's studies, by their positions: those before an end, less at most one. */
public record Subset(int end, OptionalInt leftOut) {
    public static Subset first(int count) {
        return new Subset(count, OptionalInt.empty());
    }

    static Subset allBut(int position, int size) {
        return new Subset(size, OptionalInt.of(position));
    }

    public boolean contains(int position) {
        return containsAll(position, position + 1);
    }

    /** Tells whether it has every position from the first up to, but not including, the second. */
    boolean containsAll(int from, int to) {
        return to <= end && (leftOut.isEmpty() || leftOut.getAsInt() < from || leftOut.getAsInt() >= to);
    }
}
