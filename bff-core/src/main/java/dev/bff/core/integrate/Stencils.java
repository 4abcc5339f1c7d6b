package dev.bff.core.integrate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the stencils of the last grid, since many studies are evaluated on one. Threads share an instance without
 * locks: what it holds has only final fields, so the worst that a race can do is compute it twice.
 */
final class Stencils {
    /** A shorter grid costs less to compute than to compare with the last one. */
    private static final int FEWEST = 16;
    /** The longest grid that is remembered. It bounds memory, and changes no result. */
    private static final int MOST = 4096;

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once built.
    private record Known(double[] scales, List<Stencil> stencils) {}

    private final @Nullable Known[] last = new Known[Lattice.LEVELS];

    /** Returns the stencil of the scale at each position. */
    IntFunction<Stencil> of(double[] scales, int level) {
        IntFunction<Stencil> fresh = i -> new Stencil(scales[i], level);
        if (scales.length < FEWEST || scales.length > MOST) {
            return fresh;
        }
        Known known = last[level];
        if (known == null || !Arrays.equals(known.scales, scales)) {
            known = new Known(
                    scales.clone(),
                    IntStream.range(0, scales.length).mapToObj(fresh).toList());
            last[level] = known;
        }
        return known.stencils::get;
    }
}
