package dev.bff.report.internal.content;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.bff.api.PooledStudy;
import dev.bff.core.Study;
import dev.bff.core.internal.text.Fields;
import dev.bff.meta.Dataset;
import dev.bff.meta.Inconsistency;
import dev.bff.meta.Pool;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** How a pool's studies are named, described and weighted where each has a row. */
final class StudyRows {
    private StudyRows() {}

    /** Returns each study's name: by author and year where the table has them, and numbered where two would be alike. */
    static List<String> names(Pool pool, Choices options) {
        Dataset dataset = options.dataset;
        List<String> cited = dataset == null
                ? pool.members().stream().map(Pool.Member::label).toList()
                : dataset.citationsOf(pool.members());
        Multiset<String> all = HashMultiset.create(cited);
        Multiset<String> seen = HashMultiset.create();
        var names = new ArrayList<String>();
        for (String name : cited) {
            String unique = name;
            while (all.count(name) > 1 && all.contains(unique)) {
                unique = name + " (" + (seen.add(name, 1) + 1) + ")";
            }
            names.add(unique);
        }
        return names;
    }

    /** Returns the studies that have an estimate to draw. */
    static List<PooledStudy> estimated(Pool pool) {
        return pool.members().stream()
                .map(Pool.Member::view)
                .filter(study -> Double.isFinite(study.standardError()))
                .toList();
    }

    /** Returns the usual weights, 1/(se² + τ²) as shares of their sum. The pooled estimate itself comes from the whole likelihoods. */
    static List<Double> weights(Pool pool, double tau) {
        List<Double> precisions = pool.members().stream()
                .map(member -> 1 / (Inconsistency.variance(member.view()) + tau * tau))
                .toList();
        double total = precisions.stream().mapToDouble(precision -> precision).sum();
        return precisions.stream().map(precision -> precision / total).toList();
    }

    /** Returns what was observed in a study, under its columns' headings: each group's count or mean, or else the sizes. */
    static Fields observations(Study study) {
        Fields inputs = Records.inputs(study);
        Function<String, Optional<String>> input = name ->
                Optional.ofNullable(inputs.get(name)).map(value -> Words.number(((Number) value).doubleValue()));
        var cells = new Fields();
        for (String group : List.of("1", "2")) {
            // The first group's count is the statistic of a test of counts.
            Optional<String> events = input.apply("events2")
                    .flatMap(second -> group.equals("2")
                            ? Optional.of(second)
                            : input.apply("events1").or(() -> input.apply("statistic")));
            Optional<String> size = input.apply("n" + group).or(() -> input.apply("time" + group));
            Optional<String> mean = input.apply("mean" + group)
                    .flatMap(centre -> input.apply("sd" + group).map(sd -> centre + " (" + sd + ")"));
            size.ifPresent(n -> events.ifPresentOrElse(
                    count -> cells.with("Events " + group, count + "/" + n),
                    () -> cells.with(
                            mean.isPresent() ? group + ": mean (SD), n" : "n " + group,
                            mean.map(text -> text + ", ").orElse("") + n)));
        }
        input.apply("n").filter(n -> cells.isEmpty()).ifPresent(n -> cells.with("n", n));
        return cells;
    }
}
