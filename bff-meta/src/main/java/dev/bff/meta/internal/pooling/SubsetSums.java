package dev.bff.meta.internal.pooling;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.Lists;
import dev.bff.api.Peak;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sums of blurred log likelihoods over the subsets of a breakdown, such as all studies but one.
 *
 * <p>The k studies are cut into blocks of about √k, and those into short runs. A subset is the sum of its whole blocks, the whole runs of the block
 * that it is inside, and a few single studies. Neighbouring subsets have most of those parts in common, and each part is fitted once.
 */
final class SubsetSums {
    /** The studies in a run, which is about the root of a usual block. */
    private static final int RUN = 3;

    private final List<BlurredStudy> studies;
    private final Peak frame;
    private final Threads quiet;
    private final int blockSize;
    private final List<BlurredProduct> blocks;
    private final LoadingCache<List<? extends Blurred>, Blurred> shared;

    SubsetSums(List<BlurredStudy> studies, Peak frame, Threads threads) {
        this.studies = studies;
        this.frame = frame;
        quiet = threads.withoutProgress();
        blockSize = Math.max(8, (int) Math.sqrt(studies.size()));
        blocks = Lists.partition(studies, blockSize).stream()
                .map(block -> new BlurredProduct(block, frame, block.size(), threads))
                .toList();
        shared = CacheBuilder.newBuilder()
                .concurrencyLevel(1)
                .maximumSize(6L * blockSize)
                .build(CacheLoader.from(this::sumOfParts));
    }

    /** A part that is itself fitted brings the error of its fit, beside that of its studies. */
    private Blurred sumOfParts(List<? extends Blurred> parts) {
        int errors = parts.stream()
                .mapToInt(part -> part instanceof BlurredProduct sum ? 2 * sum.studies() : 1)
                .sum();
        return new BlurredProduct(parts, frame, errors, quiet);
    }

    List<BlurredStudy> studiesOf(Subset subset) {
        return chosen(subset, 0, subset.end());
    }

    private List<BlurredStudy> chosen(Subset subset, int from, int to) {
        return IntStream.range(from, to)
                .filter(subset::contains)
                .mapToObj(studies::get)
                .toList();
    }

    /** Returns the sum over a subset whose ratio is known to fall beyond this reach, which may be infinite. */
    BlurredProduct sumOf(Subset subset, double reach) {
        List<BlurredStudy> chosen = studiesOf(subset);
        // The ratio of a few studies falls slowly, and is probed at scattered places far out, where no sum would be
        // used twice.
        boolean isSparse =
                chosen.size() <= BlurredProduct.FEW && (chosen.size() <= 2 * RUN || Double.isInfinite(reach));
        return new BlurredProduct(isSparse ? chosen : sharedParts(subset), frame, 2 * subset.end(), quiet);
    }

    private List<Blurred> sharedParts(Subset subset) {
        var wholeBlocks = new ArrayList<Blurred>();
        var parts = new ArrayList<Blurred>();
        for (int start = 0; start < subset.end(); start += blockSize) {
            int stop = Math.min(start + blockSize, studies.size());
            if (IntStream.range(start, stop).allMatch(subset::contains) && studies.size() > BlurredProduct.FEW) {
                wholeBlocks.add(blocks.get(start / blockSize));
            } else {
                for (int run = start; run < stop; run += RUN) {
                    List<BlurredStudy> chosen = chosen(subset, run, Math.min(run + RUN, stop));
                    boolean isWorthKeeping =
                            chosen.size() == RUN && !chosen.stream().allMatch(BlurredStudy::hasClosedForm);
                    parts.addAll(isWorthKeeping ? List.of(shared.getUnchecked(chosen)) : chosen);
                }
            }
        }
        if (!wholeBlocks.isEmpty()) {
            parts.add(wholeBlocks.size() == 1 ? wholeBlocks.get(0) : shared.getUnchecked(wholeBlocks));
        }
        return parts;
    }
}
