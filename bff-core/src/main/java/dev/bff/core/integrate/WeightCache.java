package dev.bff.core.integrate;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.bff.api.ScaleMixture;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps the prior weights of recently used grids, which are the same for every study. Its size is bounded. */
final class WeightCache {
    /** The most scales in one entry. */
    static final int CHUNK = 128;

    private static final int GRIDS = 24;
    private static final int SINGLES = 1 << 9;

    private final Cache<Weights, Weights> grids =
            CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(GRIDS).build();

    /** A search asks for many scales once each. They get a table of their own, so that they cannot evict a grid. */
    private final @Nullable Weights[] singles = new Weights[SINGLES];

    Weights get(DoubleUnaryOperator logPrior, double[] scales) {
        var wanted = new Weights(logPrior, scales);
        if (scales.length == 1) {
            int slot = (wanted.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(SINGLES - 1);
            Weights known = singles[slot];
            if (known != null && known.equals(wanted)) {
                return known;
            }
            singles[slot] = wanted;
            return wanted;
        }
        Weights known = grids.getIfPresent(wanted);
        if (known != null) {
            return known;
        }
        grids.put(wanted, wanted);
        return wanted;
    }

    /** The rows of one prior at some scales. Like a row, it is safe to share without locks. */
    static final class Weights {
        private final DoubleUnaryOperator logPrior;
        private final double[] scales;
        private final @Nullable WeightRow[] rows;

        private Weights(DoubleUnaryOperator logPrior, double[] scales) {
            this.logPrior = logPrior;
            this.scales = scales;
            rows = new WeightRow[scales.length * Lattice.LEVELS];
        }

        WeightRow row(ScaleMixture mixture, int index, int level) {
            WeightRow row = rows[level * scales.length + index];
            if (row == null) {
                row = new WeightRow(mixture, scales[index], level);
                rows[level * scales.length + index] = row;
            }
            return row;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Weights that
                    && logPrior.equals(that.logPrior)
                    && Arrays.equals(scales, that.scales);
        }

        @Override
        public int hashCode() {
            return 31 * logPrior.hashCode() + Arrays.hashCode(scales);
        }
    }
}
