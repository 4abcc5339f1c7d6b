package dev.bff.report.internal.content;

import dev.bff.api.Combination;
import dev.bff.core.Model;
import dev.bff.core.internal.providers.Guard;
import dev.bff.core.internal.text.Digits;
import dev.bff.meta.Pool;
import dev.bff.report.internal.format.Fields;
import dev.bff.report.internal.wording.CurveFinding;
import dev.bff.report.internal.wording.Hypotheses;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What pools are, in words and as named values. */
final class PoolWords {
    private PoolWords() {}

    /** Returns one study's model for each test, prior and side that occurs, which spares wording every study. */
    static List<Model> distinctModels(Pool pool) {
        var distinct = new LinkedHashMap<Object, Model>();
        for (Pool.Member member : pool.members()) {
            Model model = member.study().model();
            distinct.putIfAbsent(
                    List.of(
                            model.test(),
                            model.prior(),
                            model.priorValues(),
                            model.isPlacedByMedian(),
                            model.alternative(),
                            model.nullHypothesis(),
                            model.integrator().id(),
                            model.tolerance(),
                            model.testValues().assumptions()),
                    model);
        }
        return List.copyOf(distinct.values());
    }

    static String prior(Pool pool) {
        return Provenance.varying(distinctModels(pool), Words::prior)
                + (pool.isShapeEstimated() ? ", estimated by moments" : "");
    }

    /** Returns each pool's name among the others: what it differs in, or else its prior. */
    static List<String> labels(List<Pool> pools) {
        List<Function<Pool, String>> aspects =
                List.of(pool -> pool.pooling().id(), PoolWords::correlation, PoolWords::prior);
        List<Function<Pool, String>> telling = aspects.stream()
                .filter(aspect -> pools.stream().map(aspect).distinct().count() > 1)
                .toList();
        return pools.stream()
                .map(pool -> telling.isEmpty()
                        ? prior(pool)
                        : telling.stream().map(aspect -> aspect.apply(pool)).collect(Collectors.joining("; ")))
                .toList();
    }

    static String correlation(Pool pool) {
        return pool.clustering()
                .map(clustering -> "within-correlation " + Digits.exact(clustering.correlation()))
                .orElse("");
    }

    /** Returns the columns that tell a pool from others that have the same prior. */
    static Fields tags(Pool pool) {
        Fields tags = Fields.of("model", pool.pooling().id());
        pool.clustering().ifPresent(clustering -> tags.with("within_correlation", clustering.correlation()));
        return tags;
    }

    static ReportedCurve.Subject subject(
            String label, Pool pool, DoubleFunction<Optional<CurveFinding.Estimate>> estimate) {
        Model model = pool.members().get(0).study().model();
        boolean alone = pool.members().size() == 1 && pool.combination().kind() == Combination.Kind.INDEPENDENT;
        Hypotheses hypotheses = Hypotheses.of(
                model,
                alone
                        ? Hypotheses.Subject.STUDY
                        : Hypotheses.Subject.of(pool.combination().kind()));
        return new ReportedCurve.Subject(label, model, hypotheses, pool.function(), estimate, tags(pool));
    }

    static String count(Pool pool) {
        int size = pool.members().size();
        return pool.clustering()
                .map(clustering -> size + (size == 1 ? " cluster of " : " clusters of ")
                        + pool.members().stream().mapToInt(Pool.Member::rows).sum() + " rows")
                .orElse(size + (size == 1 ? " study" : " studies"));
    }

    private static Fields parameters(Pool pool) {
        return Records.values(pool.pooling().parameters(), pool.combination().values(), true);
    }

    static String model(Pool pool) {
        Map<String, Object> parameters = parameters(pool).map();
        return pool.pooling().id() + (parameters.isEmpty() ? "" : " (" + Words.listed(parameters) + ")");
    }

    static Fields modelRecord(Pool pool) {
        Fields record = Fields.of("id", pool.pooling().id()).with("assumption", assumption(pool));
        return pool.pooling().parameters().isEmpty() ? record : record.with("parameters", parameters(pool));
    }

    static List<String> notes(Pool pool) {
        return Stream.concat(pool.combination().values().assumptions().stream(), merging(pool).stream())
                .toList();
    }

    /** Returns the sentences on how rows were merged, if they were. */
    static List<String> merging(Pool pool) {
        var notes = new ArrayList<String>();
        pool.clustering().ifPresent(clustering -> {
            notes.add("Rows with the same " + clustering.column() + " were merged, assuming a correlation of "
                    + Digits.exact(clustering.correlation()) + " between any two.");
            if (!clustering.exact()) {
                notes.add(
                        "Merging is exact only for normal likelihoods, so each merged row was approximated by the normal curve at its peak or, where a cell is 0, at no effect.");
            }
        });
        return notes;
    }

    /** Returns what a study's data are. */
    static String data(Pool.Member member) {
        return member.rows() > 1 ? member.rows() + " rows, merged" : Words.data(member.study());
    }

    static String assumption(Pool pool) {
        return new Guard(pool.pooling()).call("stating its assumption", pool.pooling()::assumption);
    }
}
