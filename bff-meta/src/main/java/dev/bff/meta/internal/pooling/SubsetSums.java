package dev.bff.meta.internal.pooling;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The sums Σᵢ log E[LRᵢ(μ + τε)] over subsets of the studies, such as all but one, at one τ and the means μ of one panel of a fit.
 *
 * <p>Every subset's fit asks for the same panels, so a study is blurred once for all of them. The studies are cut into blocks, and a subset is
 * the sum of its whole blocks and of some studies of one more. What is remembered changes no result, and neither do the threads.
 */
final class SubsetSums {
    /** The blocks' sums are kept for every panel, so their number is bounded. */
    private static final int MOST_BLOCKS = 64;

    /** A shorter block is not worth handing to another thread. */
    private static final int SHORTEST_BLOCK = 8;

    /** The numbers that each of the two memories holds, which take 24 MB. A study has about 25,000 of them. */
    private static final int MOST_KEPT = 3_000_000;

    /** An entry of a memory takes the room of about so many numbers besides its own, and each of its rows that of two. */
    private static final int ENTRY = 25;

    /** The single studies of a pool of up to this size fit in that memory together. */
    private static final int SMALL_POOL = MOST_KEPT / 25_000;

    /** A panel is known by its τ and by its outer means. */
    private record Panel(double tau, double first, double last) {}

    private record Block(Panel panel, int index) {}

    private final List<BlurredStudy> studies;
    private final Threads threads;
    private final Threads quiet;
    private final int blockSize;

    private final Cache<Panel, double[][]> byBlock = memory();
    private final Cache<Block, double[][]> byStudy = memory();
    private final AtomicLong passes = new AtomicLong();

    SubsetSums(List<BlurredStudy> studies, Threads threads) {
        this.studies = studies;
        this.threads = threads;
        quiet = threads.withoutProgress();
        blockSize = Math.max(SHORTEST_BLOCK, (studies.size() - 1) / MOST_BLOCKS + 1);
    }

    private static <K> Cache<K, double[][]> memory() {
        return CacheBuilder.newBuilder()
                .concurrencyLevel(1)
                .softValues()
                .maximumWeight(MOST_KEPT)
                .<K, double[][]>weigher((key, rows) -> ENTRY + rows.length * (2 + rows[0].length))
                .build();
    }

    int size() {
        return studies.size();
    }

    List<BlurredStudy> studiesOf(Subset subset) {
        return IntStream.range(0, subset.end())
                .filter(subset::contains)
                .mapToObj(studies::get)
                .toList();
    }

    /** Returns a subset's sum at each of the means. */
    double[] sum(Subset subset, double tau, double[] means) {
        var panel = new Panel(tau, means[0], means[means.length - 1]);
        double[][] ofBlocks = ofBlocks(panel, means, (subset.end() - 1) / blockSize + 1);
        double[] sum = new double[means.length];
        for (int start = 0; start < subset.end(); start += blockSize) {
            int stop = Math.min(start + blockSize, studies.size());
            if (subset.containsAll(start, stop)) {
                add(ofBlocks[start / blockSize], sum);
                continue;
            }
            double[][] ofStudies = ofStudies(new Block(panel, start / blockSize), means, true);
            for (int study = start; study < stop; study++) {
                if (subset.contains(study)) {
                    add(ofStudies[study - start], sum);
                }
            }
        }
        return sum;
    }

    /** Returns the sums of at least so many of the first blocks. */
    private double[][] ofBlocks(Panel panel, double[] means, int count) {
        double[][] known = Objects.requireNonNullElse(byBlock.getIfPresent(panel), new double[0][]);
        if (known.length >= count) {
            return known;
        }
        if (count * blockSize > SMALL_POOL && known.length == 0) {
            threads.progress("Passes over the studies", passes.incrementAndGet(), -1);
        }
        List<double[]> further = quiet.map(
                "Studies", IntStream.range(known.length, count).boxed().toList(), index -> {
                    double[] sum = new double[means.length];
                    for (double[] own : ofStudies(new Block(panel, index), means, studies.size() <= SMALL_POOL)) {
                        add(own, sum);
                    }
                    return sum;
                });
        double[][] sums = Stream.concat(Arrays.stream(known), further.stream()).toArray(double[][]::new);
        byBlock.put(panel, sums);
        return sums;
    }

    private double[][] ofStudies(Block block, double[] means, boolean isWorthKeeping) {
        double[][] values = byStudy.getIfPresent(block);
        if (values == null) {
            int start = block.index * blockSize;
            values = new double[Math.min(blockSize, studies.size() - start)][means.length];
            for (int study = 0; study < values.length; study++) {
                DoubleUnaryOperator blurred = studies.get(start + study).at(block.panel.tau);
                Arrays.setAll(values[study], i -> blurred.applyAsDouble(means[i]));
            }
            if (isWorthKeeping) {
                byStudy.put(block, values);
            }
        }
        return values;
    }

    private static void add(double[] term, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += term[i];
        }
    }
}
