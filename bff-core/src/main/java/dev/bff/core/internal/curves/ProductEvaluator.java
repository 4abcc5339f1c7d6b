package dev.bff.core.internal.curves;

import dev.bff.api.Integral;
import dev.bff.core.internal.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/** Evaluates the sum of many studies' log Bayes factors, in an order that does not depend on the threads. */
public final class ProductEvaluator implements Evaluator {
    /** The studies that one thread sums at a time. It is fixed, so that the sums do not depend on the threads. */
    private static final int CHUNK = 128;

    /** Up to this many studies keep their lattices between calls; each takes some kilobytes. */
    private static final int MOST_KEPT = 2000;

    /** The most ω in one pass, which bounds the partial sums held at once. */
    private static final int MOST_SUMS = 1 << 18;

    private final List<Supplier<Evaluator>> studies;
    private final Workers workers;
    private final List<Integer> starts;
    private final @Nullable Evaluator[] kept;

    private ProductEvaluator(List<Supplier<Evaluator>> studies, Workers workers) {
        this.workers = workers;
        this.studies = studies;
        starts = IntStream.range(0, (studies.size() + CHUNK - 1) / CHUNK)
                .mapToObj(i -> i * CHUNK)
                .toList();
        kept = new Evaluator[studies.size() <= MOST_KEPT ? studies.size() : 0];
    }

    public static Evaluator of(List<Supplier<Evaluator>> studies, Workers workers) {
        var product = new ProductEvaluator(studies, workers);
        return studies.size() <= MOST_KEPT ? product : new PanelledEvaluator(product);
    }

    private Evaluator evaluator(int index) {
        Evaluator evaluator = index < kept.length ? kept[index] : null;
        if (evaluator == null) {
            evaluator = studies.get(index).get();
            if (index < kept.length) {
                kept[index] = evaluator;
            }
        }
        return evaluator;
    }

    private <R> List<R> byChunk(Function<List<Evaluator>, R> function) {
        return workers.map(
                "Pooling",
                starts,
                start -> function.apply(IntStream.range(start, Math.min(studies.size(), start + CHUNK))
                        .mapToObj(this::evaluator)
                        .toList()));
    }

    @Override
    public Integral[] at(double[] omegas, Demand demand) {
        int width = Math.max(256, MOST_SUMS / (CHUNK + starts.size()));
        var all = new ArrayList<Integral>();
        for (int from = 0; from < omegas.length; from += width) {
            double[] part = Arrays.copyOfRange(omegas, from, Math.min(omegas.length, from + width));
            all.addAll(List.of(total(byChunk(chunk ->
                    total(chunk.stream().map(study -> study.at(part, demand)).toList())))));
        }
        return all.toArray(Integral[]::new);
    }

    private static Integral[] total(List<Integral[]> rows) {
        Integral[] totals = new Integral[rows.get(0).length];
        for (int i = 0; i < totals.length; i++) {
            Sum value = Sum.create();
            double error = 0;
            long evaluations = 0;
            for (Integral[] row : rows) {
                value.add(row[i].logValue());
                error += row[i].error();
                evaluations += row[i].evaluations();
            }
            totals[i] = new Integral(value.getAsDouble(), error, evaluations);
        }
        return totals;
    }

    @Override
    public SearchRange searchRange() {
        return SearchRange.ofSum(
                byChunk(chunk -> chunk.stream().map(Evaluator::searchRange).toList()).stream()
                        .flatMap(List::stream)
                        .toList());
    }
}
